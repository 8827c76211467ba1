package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.GammaRateFamily;
import dev.fermiac.spi.family.GammaScaleFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The gamma distribution. A draw too small for a double is {@link Double#MIN_NORMAL}, never 0. */
public final class Gamma extends RealView implements Real {
  private Gamma(Law law) {
    super(law);
  }

  /**
   * Returns the gamma with density proportional to x^(shape - 1) exp(-rate * x), whose mean is
   * shape / rate.
   */
  @Factory(GammaRateFamily.class)
  public static Gamma ofShapeRate(double shape, double rate) {
    return new Gamma(new Law().set(GammaRateFamily.INSTANCE, shape, rate));
  }

  /**
   * Returns the gamma with density proportional to x^(shape - 1) exp(-x / scale), whose mean is
   * shape * scale.
   */
  @Factory(GammaScaleFamily.class)
  public static Gamma ofShapeScale(double shape, double scale) {
    return new Gamma(new Law().set(GammaScaleFamily.INSTANCE, shape, scale));
  }
}
