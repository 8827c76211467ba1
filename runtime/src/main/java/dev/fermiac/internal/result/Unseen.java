package dev.fermiac.internal.result;

/** Allows for one more effective sample, which might have shown what none did. */
public final class Unseen {
  /** An event that is expected this often has an error that can itself be believed. */
  private static final double COMMON = 30;

  private Unseen() {}

  /**
   * Returns the error of a probability. For a common event that sample is only a floor, or it would
   * swamp the small error of an average of conditional probabilities.
   */
  public static double guard(double probability, double error, double effectiveSize) {
    double unseen = 1 / Math.max(1, effectiveSize);
    return Math.min(probability, 1 - probability) < COMMON * unseen
        ? Math.hypot(error, unseen)
        : Math.max(error, unseen);
  }
}
