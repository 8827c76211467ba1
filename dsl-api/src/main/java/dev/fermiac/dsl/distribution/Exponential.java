package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.ExponentialMeanFamily;
import dev.fermiac.spi.family.ExponentialRateFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The distribution of the wait for an event that comes at a constant rate. */
public final class Exponential extends RealView implements Real {
  private Exponential(Law law) {
    super(law);
  }

  /** Returns the exponential with density rate * exp(-rate * x), whose mean is 1 / rate. */
  @Factory(ExponentialRateFamily.class)
  public static Exponential ofRate(double rate) {
    return new Exponential(new Law().set(ExponentialRateFamily.INSTANCE, rate));
  }

  /** Returns the exponential with this mean, whose rate is 1 / mean. */
  @Factory(ExponentialMeanFamily.class)
  public static Exponential ofMean(double mean) {
    return new Exponential(new Law().set(ExponentialMeanFamily.INSTANCE, mean));
  }
}
