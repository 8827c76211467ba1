package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;
import dev.fermiac.spi.family.StudentTFamily;

/** Student's t distribution, shifted and scaled. */
public final class StudentT extends RealView implements Real {
  private StudentT(Law law) {
    super(law);
  }

  /**
   * Returns the distribution of location + scale * t, where t has df degrees of freedom. The scale
   * is not the standard deviation.
   */
  @Factory(StudentTFamily.class)
  public static StudentT of(double df, double location, double scale) {
    return new StudentT(new Law().set(StudentTFamily.INSTANCE, df, location, scale));
  }
}
