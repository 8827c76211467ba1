package dev.fermiac.dsl.distribution;

/** A distribution over arrays of counts, all of one length and with one sum. */
public sealed interface IntVector permits Multinomial {
  /** Returns the log of the probability of x, which is negative infinity outside the support. */
  double logDensity(int[] x);
}
