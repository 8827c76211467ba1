package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;

/** Finds the logs of tails that have no closed form, however far out they are. */
final class Tails {
  /** A smaller probability has lost digits, or soon will. */
  private static final double LEAST_PROBABILITY = 1e-280;

  /** Beyond this, differences of log densities have under seven digits left. */
  static final double LEAST_LOG_DENSITY = -1e9;

  /** A smaller difference from 1 has under six digits left. */
  static final double LEAST_DIFFERENCE = 1e-10;

  private static final double NEGLIGIBLE = -45;
  private static final double TOLERANCE = 1e-14;
  private static final int MOST_PANELS = 5000;
  private static final int MOST_TERMS = 10_000_000;

  // Half of the eight-point Gauss-Legendre rule.
  private static final double[] NODES = {
    0.1834346424956498, 0.525532409916329, 0.7966664774136267, 0.9602898564975363
  };
  private static final double[] WEIGHTS = {
    0.362683783378362, 0.3137066458778873, 0.2223810344533745, 0.1012285362903763
  };

  private Tails() {}

  /** Goes by the smaller of the family's two tails, and by its density once that underflows. */
  static double fromProbabilities(Law law, double x, boolean upperTail) {
    double p = law.tail(x, upperTail);
    if (p > 0.5) {
      return Primitives.log1p(-law.tail(x, !upperTail));
    }
    if (!(p < LEAST_PROBABILITY)) {
      return Math.log(p);
    }
    return fromDensity(law, x, upperTail);
  }

  /** Goes by the user's own tail, and by the density where that has rounded away. */
  static double ofUsersFamily(Law law, double x, boolean upperTail) {
    double given = law.family.logTail(law, x, upperTail);
    if (!rounded(law, x, upperTail, given)) {
      return given;
    }
    double summed = fromDensity(law, x, upperTail);
    return Double.isFinite(summed) ? summed : given;
  }

  /**
   * Returns whether a user's log tail comes from an underflow, or from the last digits of a
   * difference from 1.
   */
  static boolean rounded(Law law, double x, boolean upperTail, double given) {
    if (given == Double.NEGATIVE_INFINITY) {
      return true;
    }
    if (!(given < Math.log(LEAST_DIFFERENCE) && given > Math.log(Double.MIN_VALUE))
        || (upperTail && law.family.hasOwnUpperTail(law))) {
      return false;
    }
    double p = law.tail(x, upperTail);
    return p < LEAST_PROBABILITY || p * 0x1p54 == Math.rint(p * 0x1p54);
  }

  private static double fromDensity(Law law, double x, boolean upperTail) {
    double end = upperTail ? law.upper() : law.lower();
    return law.family.discrete()
        ? logSum(law, upperTail ? x + 1 : x, end, true)
        : logIntegral(law, x, end);
  }

  /** Sums the smaller tail of a discrete family whose support is finite. */
  static double bySumming(Law law, double x, boolean upperTail) {
    double own = logSum(law, upperTail ? x + 1 : x, upperTail ? law.upper() : law.lower(), false);
    return own < -Special.LOG_TWO
        ? own
        : Primitives.log1mExp(
            Math.min(
                0,
                logSum(law, upperTail ? x : x + 1, upperTail ? law.lower() : law.upper(), false)));
  }

  /**
   * Sums a discrete density from one value to another, both included.
   *
   * @param falling whether it falls all the way, so that the sum may stop early
   */
  static double logSum(Law law, double near, double far, boolean falling) {
    double top = law.logDensity(near);
    double sum = 1;
    double step = Math.signum(far - near);
    for (int k = 1; k <= Math.abs(far - near); k++) {
      double next = law.logDensity(near + k * step);
      if (falling && !(next - top > NEGLIGIBLE)) {
        break;
      }
      if (falling && k > MOST_TERMS) {
        // What falls this slowly is a geometric series.
        sum += next < top ? Math.exp(next - top) / -Math.expm1((next - top) / k) : 0;
        break;
      }
      if (next > Double.NEGATIVE_INFINITY) {
        sum = next > top ? 1 + sum * Math.exp(top - next) : sum + Math.exp(next - top);
        top = Math.max(top, next);
      }
    }
    return top + Math.log(sum);
  }

  /**
   * Integrates a density that falls all the way from one point to another, by adaptive
   * Gauss-Legendre quadrature.
   */
  static double logIntegral(Law law, double near, double far) {
    double top = law.logDensity(near);
    if (near == far || top == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    double width = Math.copySign(1e-3 * Math.abs(near) + (near == 0 ? 1e-9 : 0), far - near);
    if (top < LEAST_LOG_DENSITY) {
      return top + logLength(law, near, top, 1e-4 * width);
    }
    // A point near 0 says nothing of the density's scale.
    width = Math.copySign(Math.max(Math.abs(width), 1e-9), width);
    double tolerance = TOLERANCE * (1 + Math.abs(top));
    double from = near;
    double level = 0;
    double area = 0;
    for (int panel = 0; from != far && panel < MOST_PANELS; panel++) {
      double to = Math.abs(far - from) <= Math.abs(width) ? far : from + width;
      double middle = 0.5 * from + 0.5 * to;
      if (middle == from || middle == to) {
        break;
      }
      double next = law.logDensity(to) - top;
      // Near an end of the support the density falls without limit, and what is left is negligible.
      boolean steep =
          !(level - next <= 8) && !(Math.exp(level) * Math.abs(to - from) < tolerance * area);
      double halves = steep ? 0 : panel(law, from, middle, top) + panel(law, middle, to, top);
      if (steep
          || Math.abs(halves - panel(law, from, to, top)) > 1e3 * tolerance * (area + halves)) {
        width = (to - from) / 2;
        continue;
      }
      area += halves;
      width *= 2;
      from = to;
      level = next;
      if (level < NEGLIGIBLE && Math.exp(level) * Math.abs(width) < TOLERANCE * area) {
        break;
      }
    }
    return top + (area > 0 ? Math.log(area) : Math.log(Math.ulp(near)));
  }

  /**
   * Returns the log of the distance over which the density falls by e, which so far out is all that
   * matters.
   */
  private static double logLength(Law law, double near, double top, double step) {
    double fall = top - law.logDensity(near + step);
    return fall > 0 && fall < Double.POSITIVE_INFINITY
        ? Math.log(Math.abs(step)) - Math.log(fall)
        : 0;
  }

  private static double panel(Law law, double from, double to, double top) {
    double half = (to - from) / 2;
    double sum = 0;
    for (int k = 0; k < NODES.length; k++) {
      sum +=
          WEIGHTS[k]
              * (Math.exp(law.logDensity(from + half * (1 - NODES[k])) - top)
                  + Math.exp(law.logDensity(from + half * (1 + NODES[k])) - top));
    }
    return Math.abs(half) * sum;
  }
}
