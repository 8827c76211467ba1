package dev.fermiac.spi.family;

import dev.fermiac.dsl.distribution.Int;

/**
 * An integer distribution that its law describes. It is public because it is the type of a ?:
 * between two families.
 */
public class BuiltInInt extends Described implements Int {
  public BuiltInInt(Law law) {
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
