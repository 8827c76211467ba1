package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** OrderedLogistic(score, cuts). */
public final class OrderedLogisticFamily extends OrdinalFamily {
  public static final OrderedLogisticFamily INSTANCE = new OrderedLogisticFamily();

  private OrderedLogisticFamily() {
    super("OrderedLogistic", LogisticFamily.INSTANCE);
  }

  /** The difference of two logistics is a product, in which nothing cancels. */
  @Override
  Symbol logBetween(Symbol lo, Symbol hi, Symbol width) {
    return width.negate().log1mExp().minus(lo.log1pExp()).minus(hi.negate().log1pExp());
  }
}
