package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;
import dev.fermiac.spi.family.UniformFamily;

/** The distribution with constant density on an interval. */
public final class Uniform extends RealView implements Real {
  private Uniform(Law law) {
    super(law);
  }

  /** Returns the uniform from lo to hi, which are finite, with lo below hi. */
  @Factory(UniformFamily.class)
  public static Uniform of(double lo, double hi) {
    return new Uniform(new Law().set(UniformFamily.INSTANCE, lo, hi));
  }
}
