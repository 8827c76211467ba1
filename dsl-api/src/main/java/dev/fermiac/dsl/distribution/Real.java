package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.CensoredFamily;
import dev.fermiac.spi.family.Continuous;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Inversion;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.TruncatedFamily;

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
  @Factory(TruncatedFamily.OfReal.class)
  default Real truncated(double lo, double hi) {
    return new BuiltInReal(
        new Law().begin(TruncatedFamily.OfReal.INSTANCE).part(this).with(lo).with(hi).end());
  }

  /**
   * Returns the log of {@link #cdf}. That of a built-in family keeps its digits where the cdf
   * itself rounds to 0 or 1.
   */
  @Override
  default double logCdf(double x) {
    return Math.log(cdf(x));
  }

  /**
   * Returns the log of the probability of a value above x. That of a built-in family keeps its
   * digits however small it is.
   */
  @Override
  default double logSurvival(double x) {
    return Math.log1p(-cdf(x));
  }

  /**
   * Returns the distribution of this value moved to the nearer bound if it lies beyond them. A
   * value at a bound has the mass beyond it, as when a study ends or a sensor saturates. A bound
   * may be infinite.
   */
  @Factory(CensoredFamily.OfReal.class)
  default Real censored(double lo, double hi) {
    return new BuiltInReal(
        new Law().begin(CensoredFamily.OfReal.INSTANCE).part(this).with(lo).with(hi).end());
  }
}
