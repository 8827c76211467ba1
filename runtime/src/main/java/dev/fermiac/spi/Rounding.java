package dev.fermiac.spi;

import org.jspecify.annotations.Nullable;

/**
 * Takes the reports of {@link Kernel#watch}, and notes a probability that is a few doubles away
 * from rounding to 0. One that is exactly 0 is not noted, since that may be what the model means.
 * Each method returns its argument.
 */
public final class Rounding {
  private static final ThreadLocal<Rounding> CURRENT = ThreadLocal.withInitial(Rounding::new);

  /** The latest such argument's log, as the user wrote it. */
  public @Nullable String log;

  /** The latest distribution with such a probability, which need not be that of its value. */
  public @Nullable String distribution;

  private int steps;

  private Rounding() {}

  /** Returns this thread's notes, empty, for numbers that are within some steps of 0. */
  public static Rounding begin(int steps) {
    Rounding notes = CURRENT.get();
    notes.log = null;
    notes.distribution = null;
    notes.steps = steps;
    return notes;
  }

  /**
   * Returns whether a number is about to underflow, or is the last that is left of a difference.
   */
  private boolean vanishing(double q) {
    double halfSteps = q * 0x1p54; // the doubles just below 1 are 2^-53 apart
    return q > 0
        && (q < steps * Double.MIN_NORMAL
            || (halfSteps <= 2 * steps && halfSteps == Math.rint(halfSteps)));
  }

  public static double log(double x, String quote) {
    Rounding notes = CURRENT.get();
    notes.log = notes.vanishing(x) ? quote : notes.log;
    return x;
  }

  public static double log1p(double x, String quote) {
    log(1 + x, quote);
    return x;
  }

  public static double logit(double p, String quote) {
    log(Math.min(p, 1 - p), quote);
    return p;
  }

  public static double chance(double p, String quote) {
    Rounding notes = CURRENT.get();
    notes.distribution = notes.vanishing(Math.min(p, 1 - p)) ? quote : notes.distribution;
    return p;
  }

  public static double[] chance(double[] probabilities, String quote) {
    for (double p : probabilities) {
      chance(p, quote);
    }
    return probabilities;
  }
}
