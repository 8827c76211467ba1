package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.LogisticFamily;
import dev.fermiac.spi.family.RealView;

/** The logistic distribution. */
public final class Logistic extends RealView implements Real {
  private Logistic(Law law) {
    super(law);
  }

  /** Returns the distribution whose cdf is 1 / (1 + exp(-(x - location) / scale)). */
  @Factory(LogisticFamily.class)
  public static Logistic of(double location, double scale) {
    return new Logistic(new Law().set(LogisticFamily.INSTANCE, location, scale));
  }
}
