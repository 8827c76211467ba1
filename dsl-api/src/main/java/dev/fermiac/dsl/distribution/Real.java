package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Continuous;
import dev.fermiac.spi.family.Inversion;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;

/**
 * A distribution over real numbers. To be sampled, a family of your own overrides {@link #quantile}
 * or {@link #cdf}. To be truncated, it overrides {@link #cdf}.
 */
public interface Real extends Continuous {
  /** Returns the log of the density at x, which is negative infinity outside the support. */
  @Override
  double logDensity(double x);

  /**
   * Returns the probability of a value at most x.
   *
   * @throws UnsupportedOperationException if a family of your own does not override this
   */
  @Override
  default double cdf(double x) {
    throw Inversion.missing(this);
  }

  /** Returns the least value whose {@link #cdf} is at least p. */
  @Override
  default double quantile(double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    return Inversion.ofReal(this, p);
  }

  /**
   * Returns this distribution restricted to [lo, hi] and renormalized, except that a {@link Flat}
   * one keeps density 1. A bound may be infinite.
   *
   * @throws IllegalArgumentException unless lo is below hi, with measurable probability between
   */
  default Real truncated(double lo, double hi) {
    return new BuiltInReal(new Law().setTo(this).truncate(lo, hi));
  }
}
