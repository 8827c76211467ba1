package dev.fermiac.spi.family;

/** Finds quantiles from a cumulative distribution function. */
public final class Inversion {
  private static final int NEWTON_STEPS = 40;
  private static final double CLOSE = 1e-14;

  private Inversion() {}

  /** Returns the error for a user's family that lacks a function which is needed. */
  public static UnsupportedOperationException missing(Object distribution) {
    return missing(distribution.getClass().getName());
  }

  static UnsupportedOperationException missing(String name) {
    return new UnsupportedOperationException(
        name + " has no cdf. Override quantile or cdf to sample it, and cdf to truncate it");
  }

  public static double ofReal(Continuous distribution, double p) {
    return ofCustom(distribution, p);
  }

  public static double ofInt(Discrete distribution, double p) {
    return ofCustom(distribution, p);
  }

  private static double ofCustom(Object distribution, double p) {
    return ofLaw(new Law().setTo(distribution), Math.max(p, Double.MIN_VALUE), false);
  }

  /** Returns the least x whose cdf is at least p, or whose survival function is at most p. */
  static double ofLaw(Law d, double p, boolean upperTail) {
    if (d.family.discrete()) {
      return searchIntegers(d, p, upperTail);
    }
    // The smaller tail has the digits, if the family computes it in its own right.
    boolean flip = p > 0.5 && d.family.hasOwnUpperTail(d);
    return searchReals(d, flip ? 1 - p : p, upperTail != flip);
  }

  /** Increases with x, and is zero at the quantile. */
  private static double excess(Law d, double x, double p, boolean upperTail) {
    double tail = tail(d, x, upperTail);
    return upperTail ? p - tail : tail - p;
  }

  private static double tail(Law d, double x, boolean upperTail) {
    double tail = d.tail(x, upperTail);
    if (Double.isNaN(tail)) {
      throw new IllegalArgumentException("the cdf of " + d + " is NaN at " + Range.show(x));
    }
    return tail;
  }

  /**
   * Brackets by doubling from near zero, so a cdf that sums its terms is not asked for billions.
   */
  private static double searchIntegers(Law d, double p, boolean upperTail) {
    double start = Math.max(d.family.lower(d), Math.min(0, d.family.upper(d)));
    boolean up = excess(d, start, p, upperTail) < 0;
    double near = start;
    double far = start;
    for (double step = 1; (excess(d, far, p, upperTail) < 0) == up; step *= 2) {
      if (far == (up ? Integer.MAX_VALUE : Integer.MIN_VALUE)) {
        throw d.family.usersOwn()
            ? unreached(d, p)
            : CountFamily.tooLarge("the quantile of " + d + " at " + p);
      }
      near = far;
      far = Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, up ? far + step : far - step));
    }
    double below = Math.min(near, far);
    double above = Math.max(near, far);
    while (above - below > 1) {
      double middle = Math.floor((below + above) / 2);
      if (excess(d, middle, p, upperTail) < 0) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  /** Newton's method inside a bracket, with bisection wherever it would leave the bracket. */
  private static double searchReals(Law d, double p, boolean upperTail) {
    double below = d.family.lower(d);
    double above = d.family.upper(d);
    double x = between(below, above);
    int steps = 0;
    while (x > below && x < above) {
      double tail = tail(d, x, upperTail);
      if (upperTail ? tail > p : tail < p) {
        below = x;
      } else {
        above = x;
      }
      double next = steps < NEWTON_STEPS ? newton(d, x, tail, p, upperTail) : Double.NaN;
      if (Math.abs(next - x) <= CLOSE * Math.abs(x) && Math.abs(tail - p) <= 1e-9 * p) {
        return x;
      }
      if (next > below && next < above) {
        x = next;
        steps++;
      } else {
        x = between(below, above);
      }
    }
    if (Double.isInfinite(above) || Double.isInfinite(below)) {
      if (d.family.usersOwn()) {
        throw unreached(d, p);
      }
      return Double.isInfinite(above) ? below : above;
    }
    return above;
  }

  /** Steps on the log of the tail, which is nearly straight far out, where the tail is flat. */
  private static double newton(Law d, double x, double tail, double p, boolean upperTail) {
    double step = Math.log(tail / p) * Math.exp(Math.log(tail) - d.logDensity(x));
    return upperTail ? x + step : x - step;
  }

  /** Splits a bracket. One that spans many orders of magnitude is split by its exponents. */
  private static double between(double below, double above) {
    if (below < 0 && above > 0) {
      return 0;
    }
    if (above <= 0) {
      return -between(Math.abs(above), -below);
    }
    if (above == Double.POSITIVE_INFINITY) {
      return below < 1e9 ? 2 * below + 1 : Math.min(Double.MAX_VALUE, below * 1e9);
    }
    if (below == 0) {
      return above > 1e-9 ? above / 2 : Math.max(Double.MIN_VALUE, above * 1e-9);
    }
    return above > 4 * below ? Math.sqrt(below) * Math.sqrt(above) : below + (above - below) / 2;
  }

  private static IllegalArgumentException unreached(Law d, double p) {
    return new IllegalArgumentException(
        "the cdf of " + d + " never crosses " + p + "; it must rise from 0 to 1");
  }
}
