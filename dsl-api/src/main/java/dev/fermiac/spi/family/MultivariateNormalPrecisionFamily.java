package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** MultivariateNormal(mean, precision). */
public final class MultivariateNormalPrecisionFamily extends GaussianVectorFamily {
  public static final MultivariateNormalPrecisionFamily INSTANCE =
      new MultivariateNormalPrecisionFamily();

  private MultivariateNormalPrecisionFamily() {
    super(
        Parameter.vector("mean", Range.FINITE).as(Link.MEAN),
        Parameter.matrix("precision", Range.FINITE).as(Link.PRECISION_MATRIX));
  }

  @Override
  Covariance covariance(Law d) {
    return matrix(d).numbers().factoredInverse();
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance precision = matrix(d, x[0]);
    Symbol[] r = residuals(d, x);
    Symbol sum = precision.logRootDeterminant(x[0]).plus(-x.length * Special.LOG_SQRT_TWO_PI);
    for (int i = 0; i < r.length; i++) {
      for (int j = 0; j <= i; j++) {
        sum =
            sum.plus(precision.entry(x[0], i, j).times(r[i].times(r[j])).times(j < i ? -1 : -0.5));
      }
    }
    return sum;
  }
}
