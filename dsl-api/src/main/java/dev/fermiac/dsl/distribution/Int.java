package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Discrete;
import dev.fermiac.spi.family.Inversion;
import dev.fermiac.spi.family.Range;

/**
 * A distribution over integers. To be sampled, a family of your own overrides {@link #quantile} or
 * {@link #cdf}.
 */
public interface Int extends Discrete {
  /** Returns the log of the probability of x, which is negative infinity outside the support. */
  @Override
  double logDensity(int x);

  /**
   * Returns the probability of a value at most x.
   *
   * @throws UnsupportedOperationException if a family of your own does not override this
   */
  @Override
  default double cdf(int x) {
    throw Inversion.missing(this);
  }

  /** Returns the least value whose {@link #cdf} is at least p. */
  @Override
  default int quantile(double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    return (int) Inversion.ofInt(this, p);
  }
}
