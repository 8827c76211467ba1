package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;
import dev.fermiac.spi.family.VonMisesFamily;

/** The distribution of an angle in radians, from -π to π. */
public final class VonMises extends RealView implements Real {
  private VonMises(Law law) {
    super(law);
  }

  /**
   * Returns the distribution with density proportional to exp(concentration cos(x - mean)). The
   * mean may be any angle.
   */
  @Factory(VonMisesFamily.class)
  public static VonMises of(double mean, double concentration) {
    return new VonMises(new Law().set(VonMisesFamily.INSTANCE, mean, concentration));
  }
}
