package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Law;

/** A real distribution that its law describes. */
class BuiltInReal extends Described implements Real {
  BuiltInReal(Law law) {
    super(law);
  }

  @Override
  public final double logDensity(double x) {
    return law.logDensity(x);
  }

  @Override
  public final double cdf(double x) {
    return law.cdf(x);
  }

  @Override
  public final double quantile(double p) {
    return law.quantile(p);
  }
}
