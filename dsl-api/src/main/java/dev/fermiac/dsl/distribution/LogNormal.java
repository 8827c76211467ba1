package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.LogNormalFamily;
import dev.fermiac.spi.family.RealView;

/** The distribution of a positive value whose logarithm is normal. */
public final class LogNormal extends RealView implements Real {
  private LogNormal(Law law) {
    super(law);
  }

  /** Returns the distribution whose natural logarithm has this mean and standard deviation. */
  @Factory(LogNormalFamily.class)
  public static LogNormal of(double logMean, double logSd) {
    return new LogNormal(new Law().set(LogNormalFamily.INSTANCE, logMean, logSd));
  }
}
