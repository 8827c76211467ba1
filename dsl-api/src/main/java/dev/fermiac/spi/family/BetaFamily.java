package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Beta(alpha, beta). */
public final class BetaFamily extends ProportionFamily {
  public static final BetaFamily INSTANCE = new BetaFamily();

  private BetaFamily() {
    super(new Parameter("alpha", Range.POSITIVE), new Parameter("beta", Range.POSITIVE));
  }

  @Override
  double alpha(Law d) {
    return d.a;
  }

  @Override
  double beta(Law d) {
    return d.b;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0], p[1]);
  }
}
