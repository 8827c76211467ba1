package dev.fermiac;

import dev.fermiac.spi.family.Range;

/** How many equally weighted samples guarantee the accuracy of an estimated probability. */
public final class SampleSize {
  private SampleSize() {}

  /**
   * Returns Hoeffding's bound, ln(2 / delta) / (2 epsilon²). With that many samples, the estimate
   * misses by more than epsilon with probability at most delta.
   */
  public static long hoeffding(double epsilon, double delta) {
    return atLeast(logTerm(epsilon, delta) / (2 * epsilon * epsilon));
  }

  /**
   * Returns Chernoff's bound, 3 ln(2 / delta) / (p epsilon²). With that many samples, the estimate
   * of a probability of at least p misses by more than the fraction epsilon of it with probability
   * at most delta.
   */
  public static long chernoff(double epsilon, double delta, double p) {
    Range.POSITIVE_PROBABILITY.require("SampleSize:", "p", p);
    return atLeast(3 * logTerm(epsilon, delta) / (p * epsilon * epsilon));
  }

  private static double logTerm(double epsilon, double delta) {
    Range.POSITIVE_PROBABILITY.require("SampleSize:", "epsilon", epsilon);
    Range.POSITIVE_PROBABILITY.require("SampleSize:", "delta", delta);
    return Math.log(2 / delta);
  }

  private static long atLeast(double samples) {
    if (!(samples < 0x1p63)) {
      throw new IllegalArgumentException(
          "That accuracy needs " + samples + " samples, which is more than a long can count");
    }
    return (long) Math.ceil(samples);
  }
}
