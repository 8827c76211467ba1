package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** HalfCauchy(scale). */
public final class HalfCauchyFamily extends FoldedFamily {
  public static final HalfCauchyFamily INSTANCE = new HalfCauchyFamily();

  private static final double HALF_PI = Math.PI / 2;

  private HalfCauchyFamily() {
    super(CauchyFamily.INSTANCE);
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.a) - Math.log(HALF_PI);
  }

  @Override
  double logKernel(Law d, double x) {
    return -Special.log1pSquare(x, d.a, 1);
  }

  @Override
  double cdf(Law d, double x) {
    return Math.atan(x / d.a) / HALF_PI;
  }

  @Override
  double quantile(Law d, double p) {
    return p > 0.5 ? inverseSurvival(d, 1 - p) : d.a * Math.tan(HALF_PI * p);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    if (!CauchyFamily.logDensities(batch, x, batch.parameter(0), HALF_PI, out)) {
      return false;
    }
    ruleOutNegatives(batch, x, out);
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.over(p[0]).square().plus(1).log().plus(p[0].log()).plus(Math.log(HALF_PI)).negate();
  }
}
