package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BuiltInReal;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.HalfCauchyFamily;
import dev.fermiac.spi.family.Law;

/** The distribution of the absolute value of a Cauchy centered on 0. */
public final class HalfCauchy extends BuiltInReal {
  private HalfCauchy(Law law) {
    super(law);
  }

  /** Returns the half-Cauchy whose median is {@code scale}. */
  @Factory(HalfCauchyFamily.class)
  public static HalfCauchy of(double scale) {
    return new HalfCauchy(new Law().set(HalfCauchyFamily.INSTANCE, scale));
  }
}
