package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Beta(mean, precision), whose shapes add up to the precision. */
public final class BetaMeanFamily extends ProportionFamily {
  public static final BetaMeanFamily INSTANCE = new BetaMeanFamily();

  private BetaMeanFamily() {
    super(
        new Parameter("mean", Range.OPEN_PROBABILITY), new Parameter("precision", Range.POSITIVE));
  }

  @Override
  double alpha(Law d) {
    return Math.max(Double.MIN_VALUE, d.a * d.b);
  }

  @Override
  double beta(Law d) {
    return Math.max(Double.MIN_VALUE, (1 - d.a) * d.b);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0].times(p[1]), p[0].complement().times(p[1]));
  }
}
