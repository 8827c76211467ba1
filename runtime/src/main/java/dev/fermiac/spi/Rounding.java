package dev.fermiac.spi;
import org.jspecify.annotations.Nullable;

/**
 * Takes the reports of {@link Kernel#watch}, and notes a probability that is a few doubles away
 * from rounding to 0. One that is exactly 0 is not noted, since that may be what the model means.
 * Each method returns its argument.
 */
public final class Rounding {
  /** The doubles just below 1 are 2^-53 apart, so this is 32 of their steps. */
  private static final double LAST_STEPS = 0x1p-48;

  /** This thread's latest such log, and its latest such distribution. */
  private static final ThreadLocal<@Nullable String[]> NOTED = ThreadLocal.withInitial(() -> new String[2]);

  private Rounding() {}

  /** Returns whether a number is the last that is left of a difference, or is about to underflow. */
  private static boolean vanishing(double q) {
    double steps = q * 0x1p54;
    return q > 0 && (q < 32 * Double.MIN_NORMAL || (q <= LAST_STEPS && steps == Math.rint(steps)));
  }

  private static void note(int kind, double q, String quote) {
    if (vanishing(q)) {
      NOTED.get()[kind] = quote;
    }
  }

  public static double log(double x, String quote) {
    note(0, x, quote);
    return x;
  }

  public static double log1p(double x, String quote) {
    note(0, 1 + x, quote);
    return x;
  }

  public static double logit(double p, String quote) {
    note(0, Math.min(p, 1 - p), quote);
    return p;
  }

  public static double chance(double p, String quote) {
    note(1, Math.min(p, 1 - p), quote);
    return p;
  }

  public static double[] chance(double[] probabilities, String quote) {
    for (double p : probabilities) {
      chance(p, quote);
    }
    return probabilities;
  }

  /** Returns the log that was noted, and forgets it. */
  public static @Nullable String takeLog() {
    return take(0);
  }

  /** Returns the distribution that was noted, and forgets it. */
  public static @Nullable String takeDistribution() {
    return take(1);
  }

  private static @Nullable String take(int kind) {
    @Nullable String[] noted = NOTED.get();
    String quote = noted[kind];
    noted[kind] = null;
    return quote;
  }
}
