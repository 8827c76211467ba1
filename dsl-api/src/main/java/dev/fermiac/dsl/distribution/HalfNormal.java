package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.HalfNormalFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The distribution of the absolute value of a normal with mean 0. */
public final class HalfNormal extends RealView implements Real {
  private HalfNormal(Law law) {
    super(law);
  }

  /** Returns the distribution of |x|, where x is {@code Normal.of(0, scale)}. */
  @Factory(HalfNormalFamily.class)
  public static HalfNormal of(double scale) {
    return new HalfNormal(new Law().set(HalfNormalFamily.INSTANCE, scale));
  }
}
