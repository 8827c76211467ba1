package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Geometric(p): the failures before the first success. */
public final class GeometricFamily extends CountFamily {
  public static final GeometricFamily INSTANCE = new GeometricFamily();

  private GeometricFamily() {
    super("Geometric", new Parameter("p", Range.POSITIVE_PROBABILITY));
  }

  @Override
  double logNormalizer(Law d) {
    return Math.log(d.a);
  }

  @Override
  double logKernel(Law d, double x) {
    return Special.logPower(Primitives.log1p(-d.a), x);
  }

  @Override
  double cdf(Law d, double x) {
    return -Math.expm1(logKernel(d, x + 1));
  }

  @Override
  double survival(Law d, double x) {
    return Math.exp(logKernel(d, x + 1));
  }

  @Override
  double drawCount(Law d, Rng rng) {
    return Math.floor(Math.log(rng.uniform()) / Primitives.log1p(-d.a));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[0].log().plus(x.timesLog(p[0].negate().log1p()));
  }

  @Override
  Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    Symbol logSurvival = x.plus(1).times(p[0].negate().log1p());
    return upperTail ? logSurvival : logSurvival.log1mExp();
  }
}
