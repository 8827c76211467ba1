package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.InverseGammaFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/**
 * The distribution of the reciprocal of a gamma. A draw too large for a double is {@link
 * Double#MAX_VALUE}.
 */
public final class InverseGamma extends RealView implements Real {
  private InverseGamma(Law law) {
    super(law);
  }

  /**
   * Returns the distribution with density proportional to x^(-shape - 1) exp(-scale / x). Its
   * reciprocal is {@code Gamma.ofShapeRate(shape, scale)}.
   */
  @Factory(InverseGammaFamily.class)
  public static InverseGamma ofShapeScale(double shape, double scale) {
    return new InverseGamma(new Law().set(InverseGammaFamily.INSTANCE, shape, scale));
  }

  /** Returns the same as {@link #ofShapeScale}. */
  @Factory(InverseGammaFamily.class)
  public static InverseGamma of(double shape, double scale) {
    return ofShapeScale(shape, scale);
  }
}
