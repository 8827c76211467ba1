package dev.fermiac.dsl.distribution;

/** A distribution over {@code false} and {@code true}. */
public sealed interface Bool permits Bernoulli, Flat.OverBool {
  /** Returns the log of the probability of x. */
  double logDensity(boolean x);
}
