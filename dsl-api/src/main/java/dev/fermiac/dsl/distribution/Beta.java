package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BetaFamily;
import dev.fermiac.spi.family.BetaMeanFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The beta distribution, between 0 and 1. A draw is never exactly 0 or 1. */
public final class Beta extends RealView implements Real {
  private Beta(Law law) {
    super(law);
  }

  /** Returns the beta with density proportional to x^(alpha - 1) (1 - x)^(beta - 1). */
  @Factory(BetaFamily.class)
  public static Beta of(double alpha, double beta) {
    return new Beta(new Law().set(BetaFamily.INSTANCE, alpha, beta));
  }

  /**
   * Returns the beta with this mean, whose two shapes add up to the precision. Its variance is mean
   * (1 - mean) / (precision + 1).
   */
  @Factory(BetaMeanFamily.class)
  public static Beta ofMeanPrecision(double mean, double precision) {
    return new Beta(new Law().set(BetaMeanFamily.INSTANCE, mean, precision));
  }
}
