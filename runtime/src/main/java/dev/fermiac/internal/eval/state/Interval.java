package dev.fermiac.internal.eval.state;

import dev.fermiac.dsl.Functions;

/**
 * Maps an interval to the whole line, by a log where it has one end and a logit where it has two.
 */
public final class Interval {
  private Interval() {}

  public static double fromLine(double t, double lower, double upper) {
    if (lower == Double.NEGATIVE_INFINITY) {
      return upper == Double.POSITIVE_INFINITY ? t : upper - Math.exp(t);
    }
    return lower
        + (upper == Double.POSITIVE_INFINITY
            ? Math.exp(t)
            : (upper - lower) * Functions.logistic(t));
  }

  /** Returns the point that maps to x, or to a value just inside if x is an end. */
  public static double toLine(double x, double lower, double upper) {
    double inside = Math.max(Math.nextUp(lower), Math.min(Math.nextDown(upper), x));
    if (lower == Double.NEGATIVE_INFINITY) {
      return upper == Double.POSITIVE_INFINITY ? x : Math.log(upper - inside);
    }
    return Math.log(inside - lower)
        - (upper == Double.POSITIVE_INFINITY ? 0 : Math.log(upper - inside));
  }

  /** Returns the log of dx/dt, up to a constant. */
  public static double logJacobian(double t, double lower, double upper) {
    if (Double.isFinite(lower) && Double.isFinite(upper)) {
      return -Math.abs(t) - 2 * Math.log1p(Math.exp(-Math.abs(t)));
    }
    return Double.isFinite(lower) || Double.isFinite(upper) ? t : 0;
  }

  /**
   * Returns whether x is clear of where doubles run out. Draws pile up there, with a density that
   * misstates their mass, so a tempered target leaves those values out at every temperature.
   */
  public static boolean representable(double x, double lower, double upper) {
    return x - lower > 1e-300
        && x > Math.nextUp(lower)
        && x < Math.nextDown(upper)
        && Math.abs(x) < 1e300;
  }
}
