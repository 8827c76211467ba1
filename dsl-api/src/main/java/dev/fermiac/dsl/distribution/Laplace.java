package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.LaplaceFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The Laplace, or double exponential, distribution. */
public final class Laplace extends RealView implements Real {
  private Laplace(Law law) {
    super(law);
  }

  /** Returns the distribution with density proportional to exp(-|x - location| / scale). */
  @Factory(LaplaceFamily.class)
  public static Laplace of(double location, double scale) {
    return new Laplace(new Law().set(LaplaceFamily.INSTANCE, location, scale));
  }
}
