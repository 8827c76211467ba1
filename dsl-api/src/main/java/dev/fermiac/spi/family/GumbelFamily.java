package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Gumbel(location, scale), of maxima. */
public final class GumbelFamily extends Family {
  public static final GumbelFamily INSTANCE = new GumbelFamily();

  private GumbelFamily() {
    super(
        "Gumbel",
        false,
        new Parameter("location", Range.FINITE),
        new Parameter("scale", Range.POSITIVE));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol minusZ = p[0].minus(x).over(p[1]);
    return minusZ.minus(minusZ.exp()).minus(p[1].log());
  }

  @Override
  Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    Symbol minusZ = p[0].minus(x).over(p[1]);
    return upperTail ? minusZ.logInverseCloglog() : minusZ.exp().negate();
  }

  @Override
  double quantile(Law d, double p) {
    return SymmetricFamily.shift(d.a, -d.b * Math.log(-Math.log(p)));
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return SymmetricFamily.shift(d.a, -d.b * Math.log(-Primitives.log1p(-q)));
  }
}
