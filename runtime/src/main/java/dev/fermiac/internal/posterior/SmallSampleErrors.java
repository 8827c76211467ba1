package dev.fermiac.internal.posterior;

/**
 * Widens standard errors for what few samples cannot show: events that were never drawn, and the
 * uncertainty of a variance.
 */
public final class SmallSampleErrors {
  /** An event that is expected this often has an error that can itself be believed. */
  private static final double COMMON = 30;

  private SmallSampleErrors() {}

  /**
   * Returns the error of a probability, given that one more effective sample might have shown what
   * none did. For a common event that sample is only a floor, or it would swamp the small error of
   * an average of conditional probabilities.
   */
  public static double guard(double probability, double error, double effectiveSize) {
    double unseen = 1 / Math.max(1, effectiveSize);
    return Math.min(probability, 1 - probability) < COMMON * unseen
        ? Math.hypot(error, unseen)
        : Math.max(error, unseen);
  }

  /**
   * Returns about what Student's t adds to an error that comes from the spread of so many groups.
   */
  public static double studentFactor(double groups) {
    return 1 + 1.5 / (groups - 1);
  }
}
