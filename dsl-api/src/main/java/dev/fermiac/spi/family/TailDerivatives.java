package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;

/**
 * Differentiates a log tail that has no formula, in one parameter. The incomplete gamma and beta
 * have no closed derivatives in their shapes, but their logs keep their digits, and so do
 * differences of those.
 */
final class TailDerivatives {
  /** A family whose tails have a closed derivative in its last parameter. */
  interface Closed {
    /** Returns the derivative of P(X &gt; x), over the density at x. It need not be finite. */
    double survivalSlope(Law d, double x);
  }

  /** The first step of a central difference, relative to the room that the parameter has. */
  private static final double STEP = 1e-5;

  /** The error of a difference is about the square of the slope's relative change over it. */
  private static final double MOST_BEND = 1e-4;

  private static final int MOST_TRIES = 8;

  private TailDerivatives() {}

  /** Takes the parameter's position, the index of its number, and the log tail itself. */
  static double of(Law law, int position, int k, double x, boolean upperTail, double logTail) {
    if (law.family instanceof Closed closed && k == law.count() - 1) {
      double slope = closed.survivalSlope(law, x) * Math.exp(law.logDensity(x) - logTail);
      if (Double.isFinite(slope) && slope != 0) {
        return upperTail ? slope : -slope;
      }
    }
    if (logTail == 0) {
      return 0;
    }
    if (logTail < -Special.LOG_TWO) {
      return difference(law, position, k, x, upperTail, logTail);
    }
    // The log of the smaller tail is much the straighter.
    double other = Primitives.log1mExp(logTail);
    return -Math.exp(other - logTail) * difference(law, position, k, x, !upperTail, other);
  }

  /** Shortens the step until it is well within the width of a narrow distribution. */
  private static double difference(
      Law law, int position, int k, double x, boolean upperTail, double middle) {
    double value = law.entry(k);
    Range range = law.family.parameter(position).range();
    // A user's parameter has no stated range, and may have to keep its sign.
    double room =
        law.family.usersOwn() && value != 0
            ? Math.abs(value)
            : range.least() < 0 ? scale(law) : Math.min(value, range.greatest() - value);
    double least = 1e3 * Math.ulp(value);
    double step = Math.max(STEP * room, least);
    try {
      for (int tries = 1; ; tries++) {
        double above = Math.min(range.greatest(), value + step);
        double below = Math.max(range.least(), value - step);
        law.nudge(k, above);
        double high = law.logTail(x, upperTail);
        law.nudge(k, below);
        double low = law.logTail(x, upperTail);
        double rise = Math.abs(high - low);
        // A small rise may be all rounding, which a shorter step would make worse.
        boolean bent =
            rise > MOST_BEND * Math.abs(middle)
                && Math.abs(high + low - 2 * middle) > MOST_BEND * rise;
        if (!bent || tries == MOST_TRIES || step / 16 < least) {
          return (high - low) / (above - below);
        }
        step /= 16;
      }
    } finally {
      law.nudge(k, value);
    }
  }

  /** Returns the distance over which a location matters: the parameter named scale, or 1. */
  private static double scale(Law law) {
    for (int position = 0; position < law.family.parameterCount(); position++) {
      if (law.family.parameter(position).name().equals("scale")) {
        return law.entry(law.start(position));
      }
    }
    return 1;
  }
}
