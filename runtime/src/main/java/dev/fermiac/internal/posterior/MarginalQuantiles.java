package dev.fermiac.internal.posterior;

import org.jspecify.annotations.Nullable;

/** A summary that also has the quantiles of each number whose marginal it has. */
public interface MarginalQuantiles extends Marginals {
  /** Returns the summary if it has this slot's quantiles, and otherwise null. */
  static @Nullable MarginalQuantiles of(Summary summary, int slot) {
    return Marginals.of(summary, slot) instanceof MarginalQuantiles quantiles ? quantiles : null;
  }

  /** Returns the least value whose cumulative probability reaches p. */
  double quantile(int slot, double p);

  double effectiveSampleSize();

  /** Returns the error of a slot's cumulative probability at its p quantile. */
  default double cumulativeError(int slot, double p) {
    return Math.sqrt(p * (1 - p) / effectiveSampleSize());
  }
}
