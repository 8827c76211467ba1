package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.GumbelFamily;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.RealView;

/** The Gumbel distribution, of the largest of many values. */
public final class Gumbel extends RealView implements Real {
  private Gumbel(Law law) {
    super(law);
  }

  /** Returns the distribution whose cdf is exp(-exp(-(x - location) / scale)). */
  @Factory(GumbelFamily.class)
  public static Gumbel of(double location, double scale) {
    return new Gumbel(new Law().set(GumbelFamily.INSTANCE, location, scale));
  }
}
