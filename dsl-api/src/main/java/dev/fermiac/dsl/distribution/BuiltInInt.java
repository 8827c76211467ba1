package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Law;

/** An integer distribution that its law describes. */
class BuiltInInt extends Described implements Int {
  BuiltInInt(Law law) {
    super(law);
  }

  @Override
  public final double logDensity(int x) {
    return law.logDensity(x);
  }

  @Override
  public final double cdf(int x) {
    return law.cdf(x);
  }

  @Override
  public final int quantile(double p) {
    return (int) law.quantile(p);
  }
}
