package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** OrderedProbit(score, cuts). */
public final class OrderedProbitFamily extends OrdinalFamily {
  public static final OrderedProbitFamily INSTANCE = new OrderedProbitFamily();

  private OrderedProbitFamily() {
    super("OrderedProbit", NormalFamily.INSTANCE);
  }

  @Override
  Symbol logBetween(Symbol lo, Symbol hi, Symbol width) {
    return lo.logNormalBetween(hi);
  }
}
