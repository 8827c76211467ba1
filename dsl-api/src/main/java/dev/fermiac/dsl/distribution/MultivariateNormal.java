package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateNormalCorrelationFamily;
import dev.fermiac.spi.family.MultivariateNormalFamily;
import dev.fermiac.spi.family.MultivariateNormalPrecisionFamily;

/** The normal distribution in several dimensions. */
public final class MultivariateNormal extends Described implements RealVector {
  private MultivariateNormal(Law law) {
    super(law);
  }

  /** Returns the normal with this mean and this symmetric, positive definite covariance. */
  @Factory(MultivariateNormalFamily.class)
  public static MultivariateNormal of(double[] mean, double[][] covariance) {
    return new MultivariateNormal(
        new Law().begin(MultivariateNormalFamily.INSTANCE).with(mean).with(covariance).end());
  }

  /** Returns the normal with this mean, these standard deviations and this correlation matrix. */
  @Factory(MultivariateNormalCorrelationFamily.class)
  public static MultivariateNormal of(double[] mean, double[] sds, double[][] correlation) {
    return new MultivariateNormal(
        new Law()
            .begin(MultivariateNormalCorrelationFamily.INSTANCE)
            .with(mean)
            .with(sds)
            .with(correlation)
            .end());
  }

  /**
   * Returns the normal with this mean, whose covariance is the inverse of this precision matrix.
   */
  @Factory(MultivariateNormalPrecisionFamily.class)
  public static MultivariateNormal ofPrecision(double[] mean, double[][] precision) {
    return new MultivariateNormal(
        new Law()
            .begin(MultivariateNormalPrecisionFamily.INSTANCE)
            .with(mean)
            .with(precision)
            .end());
  }

  @Override
  public double logDensity(double[] x) {
    return law.logDensity(x);
  }
}
