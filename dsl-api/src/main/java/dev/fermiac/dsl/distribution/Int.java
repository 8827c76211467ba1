package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.CensoredFamily;
import dev.fermiac.spi.family.Discrete;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Inversion;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.TruncatedFamily;
import dev.fermiac.spi.family.ZeroInflatedFamily;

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

  /**
   * Returns the log of {@link #cdf}. That of a built-in family keeps its digits where the cdf
   * itself rounds to 0 or 1.
   */
  @Override
  default double logCdf(int x) {
    return Math.log(cdf(x));
  }

  /**
   * Returns the log of the probability of a value above x. That of a built-in family keeps its
   * digits however small it is.
   */
  @Override
  default double logSurvival(int x) {
    return Math.log1p(-cdf(x));
  }

  /**
   * Returns this distribution restricted to the values from lo to hi, both included, and
   * renormalized. {@link Integer#MAX_VALUE} leaves it unbounded above.
   *
   * @throws IllegalArgumentException unless those values have a measurable probability
   */
  @Factory(TruncatedFamily.OfInt.class)
  default Int truncated(int lo, int hi) {
    return new BuiltInInt(
        new Law().begin(TruncatedFamily.OfInt.INSTANCE).part(this).with(lo).with(hi).end());
  }

  /**
   * Returns the distribution of this value moved to the nearer bound if it lies beyond them, as
   * with a count of "5 or more".
   */
  @Factory(CensoredFamily.OfInt.class)
  default Int censored(int lo, int hi) {
    return new BuiltInInt(
        new Law().begin(CensoredFamily.OfInt.INSTANCE).part(this).with(lo).with(hi).end());
  }

  /**
   * Returns the distribution that is 0 with probability p, and otherwise this one, which may give
   * zeros too.
   */
  @Factory(ZeroInflatedFamily.class)
  default Int zeroInflated(double p) {
    return new BuiltInInt(new Law().begin(ZeroInflatedFamily.INSTANCE).part(this).with(p).end());
  }
}
