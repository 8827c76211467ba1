package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateNormalFamily;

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

  @Override
  public double logDensity(double[] x) {
    return law.logDensity(x);
  }
}
