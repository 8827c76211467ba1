package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;
import dev.fermiac.spi.family.WeibullFamily;

/** The Weibull distribution. */
public final class Weibull extends RealView implements Real {
  private Weibull(Law law) {
    super(law);
  }

  /** Returns the Weibull whose cdf is 1 - exp(-(x / scale)^shape). */
  @Factory(WeibullFamily.class)
  public static Weibull ofShapeScale(double shape, double scale) {
    return new Weibull(new Law().set(WeibullFamily.INSTANCE, shape, scale));
  }

  /** Returns the same as {@link #ofShapeScale}. */
  @Factory(WeibullFamily.class)
  public static Weibull of(double shape, double scale) {
    return ofShapeScale(shape, scale);
  }
}
