package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.HalfCauchyFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The distribution of the absolute value of a Cauchy centered on 0. */
public final class HalfCauchy extends RealView implements Real {
  private HalfCauchy(Law law) {
    super(law);
  }

  /** Returns the half-Cauchy whose median is {@code scale}. */
  @Factory(HalfCauchyFamily.class)
  public static HalfCauchy of(double scale) {
    return new HalfCauchy(new Law().set(HalfCauchyFamily.INSTANCE, scale));
  }
}
