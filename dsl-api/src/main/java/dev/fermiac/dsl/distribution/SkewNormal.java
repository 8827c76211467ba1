package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;
import dev.fermiac.spi.family.SkewNormalFamily;

/** A normal distribution with one tail longer than the other. */
public final class SkewNormal extends RealView implements Real {
  private SkewNormal(Law law) {
    super(law);
  }

  /**
   * Returns the distribution with density 2 φ(z) Φ(shape z) / scale, where z is (x - location) /
   * scale. A positive shape leans it to the right.
   */
  @Factory(SkewNormalFamily.class)
  public static SkewNormal of(double location, double scale, double shape) {
    return new SkewNormal(new Law().set(SkewNormalFamily.INSTANCE, location, scale, shape));
  }
}
