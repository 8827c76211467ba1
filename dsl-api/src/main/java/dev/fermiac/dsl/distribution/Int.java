package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Inversion;
import dev.fermiac.spi.family.Range;

/**
 * A distribution over integers. To be sampled, a family of your own overrides {@link #quantile} or
 * {@link #cdf}.
 */
public interface Int {
  /** Returns the log of the probability of x, which is negative infinity outside the support. */
  double logDensity(int x);

  /** Returns the probability of a value at most x. */
  default double cdf(int x) {
    throw Inversion.missing(this);
  }

  /** Returns the least value whose {@link #cdf} is at least p. */
  default int quantile(double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    return (int) Inversion.ofInt(this, p);
  }
}
