package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.CauchyFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The Cauchy distribution, whose tails are so heavy that it has no mean. */
public final class Cauchy extends RealView implements Real {
  private Cauchy(Law law) {
    super(law);
  }

  /** Returns the Cauchy with median {@code location} and quartiles {@code scale} to either side. */
  @Factory(CauchyFamily.class)
  public static Cauchy of(double location, double scale) {
    return new Cauchy(new Law().set(CauchyFamily.INSTANCE, location, scale));
  }
}
