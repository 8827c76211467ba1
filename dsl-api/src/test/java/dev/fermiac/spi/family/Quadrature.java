package dev.fermiac.spi.family;

import java.util.function.DoubleUnaryOperator;

/**
 * Finds the log of a tail from a log density alone: by summing, or by the trapezoid rule in the log
 * of the distance, whose error falls exponentially with the step. It reads only a law's support.
 */
final class Quadrature {
  private static final double STEP = 1.0 / 64;
  private static final double NEGLIGIBLE = -60;

  private double top = Double.NEGATIVE_INFINITY;
  private double sum;

  private Quadrature() {}

  static double logTail(Law law, DoubleUnaryOperator logDensity, double x, boolean upperTail) {
    double end = upperTail ? law.upper() : law.lower();
    Quadrature total = new Quadrature();
    if (law.family().discrete()) {
      total.addTerms(logDensity, upperTail ? x + 1 : x, end, upperTail ? 1 : -1);
    } else if (upperTail ? x < end : x > end) {
      total.addIntegral(logDensity, x, end);
    }
    return total.top + Math.log(total.sum);
  }

  private void addTerms(DoubleUnaryOperator logDensity, double first, double last, int step) {
    boolean few = Math.abs(last - first) < 10_000;
    for (double k = first; step * k <= step * last; k += step) {
      if (!add(logDensity.applyAsDouble(k)) && !few) {
        return;
      }
    }
  }

  private void addIntegral(DoubleUnaryOperator logDensity, double x, double end) {
    double length = Math.abs(end - x);
    double sign = Math.signum(end - x);
    boolean finite = Double.isFinite(length);
    double first = finite ? -50 : Math.log(x == 0 ? 1 : Math.abs(x)) - 50;
    for (int k = 0; first + k * STEP < (finite ? 300 : 700); k++) {
      double u = first + k * STEP;
      // A finite range is stretched at both ends, and each point is measured from the nearer.
      double offset = finite ? length / (1 + Math.exp(Math.abs(u))) : Math.exp(u);
      double logStretch =
          finite ? Math.log(length) - Math.abs(u) - 2 * Math.log1p(Math.exp(-Math.abs(u))) : u;
      double at = finite && u > 0 ? end - sign * offset : x + sign * offset;
      if (!add(logDensity.applyAsDouble(at) + logStretch + Math.log(STEP)) && (!finite || u > 40)) {
        return;
      }
    }
  }

  /** Returns whether the term counts. */
  private boolean add(double log) {
    if (log > top) {
      sum = sum * Math.exp(top - log) + 1;
      top = log;
    } else if (log != Double.NEGATIVE_INFINITY) {
      sum += Math.exp(log - top);
    }
    return log - top > NEGLIGIBLE;
  }
}
