package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** MultivariateNormal(mean, covariance). */
public final class MultivariateNormalFamily extends GaussianVectorFamily {
  public static final MultivariateNormalFamily INSTANCE = new MultivariateNormalFamily();

  private MultivariateNormalFamily() {
    super(
        Parameter.vector("mean", Range.FINITE).as(Link.MEAN),
        Parameter.matrix("covariance", Range.FINITE).as(Link.COVARIANCE));
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance covariance = matrix(d, x[0]);
    return covariance
        .gaussianKernel(residuals(d, x))
        .minus(covariance.logRootDeterminant(x[0]))
        .plus(-x.length * Special.LOG_SQRT_TWO_PI);
  }
}
