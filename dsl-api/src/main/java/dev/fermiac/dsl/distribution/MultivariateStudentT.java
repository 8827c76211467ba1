package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultivariateStudentTFamily;

/** Student's t in several dimensions: like a normal, with room for outliers. */
public final class MultivariateStudentT extends Described implements RealVector {
  private MultivariateStudentT(Law law) {
    super(law);
  }

  /**
   * Returns the one with this center and this symmetric, positive definite scale. For df above 2,
   * the covariance is scale * df / (df - 2).
   */
  @Factory(MultivariateStudentTFamily.class)
  public static MultivariateStudentT of(double df, double[] mean, double[][] scale) {
    return new MultivariateStudentT(
        new Law().begin(MultivariateStudentTFamily.INSTANCE).with(df).with(mean).with(scale).end());
  }

  @Override
  public double logDensity(double[] x) {
    return law.logDensity(x);
  }
}
