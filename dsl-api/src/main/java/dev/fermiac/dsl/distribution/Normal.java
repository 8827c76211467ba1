package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.NormalFamily;
import dev.fermiac.spi.family.RealView;

/** The normal, or Gaussian, distribution. */
public final class Normal extends RealView implements Real {
  private Normal(Law law) {
    super(law);
  }

  /** Returns the normal with this mean and standard deviation (not variance). */
  @Factory(NormalFamily.class)
  public static Normal of(double mean, double sd) {
    return new Normal(new Law().set(NormalFamily.INSTANCE, mean, sd));
  }
}
