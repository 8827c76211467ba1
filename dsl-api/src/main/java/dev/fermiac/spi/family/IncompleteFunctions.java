package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;

/**
 * The regularized incomplete gamma and beta functions at moderate shapes, by their series and by
 * Lentz's continued fractions. Those of Commons Numbers allocate.
 */
final class IncompleteFunctions {
  private static final double LEAST_SHAPE = 0.1;
  private static final double GREATEST_SHAPE = 1e4;
  private static final double CLOSE = 2e-16;
  private static final double TINY = 1e-300;
  private static final int MOST_TERMS = 10_000;

  private IncompleteFunctions() {}

  static boolean serves(double shape) {
    return shape >= LEAST_SHAPE && shape <= GREATEST_SHAPE;
  }

  static double gammaTail(double shape, double x, boolean upperTail) {
    double first = Math.exp(Special.logPoissonOfReal(shape, x, Math.log(x)));
    if (x < shape + 1) {
      double sum = 1;
      for (double term = 1, k = shape + 1; term > CLOSE * sum; k++) {
        term *= x / k;
        sum += term;
      }
      return upperTail ? 1 - first * sum : first * sum;
    }
    double b = x + 1 - shape;
    double c = 1 / TINY;
    double d = 1 / b;
    double fraction = d;
    for (int k = 1; k < MOST_TERMS && first > 0; k++) {
      double a = k * (shape - k);
      b += 2;
      d = 1 / nonzero(b + a * d);
      c = nonzero(b + a / c);
      fraction *= c * d;
      if (Math.abs(c * d - 1) <= CLOSE) {
        break;
      }
    }
    double upper = first * shape * fraction;
    return upperTail ? upper : 1 - upper;
  }

  /** Returns P(Beta(a, b) &le; x), where y is 1 - x. */
  static double betaTail(double x, double y, double a, double b) {
    return x < (a + 1) / (a + b + 2)
        ? Math.exp(logNearerTail(x, y, a, b))
        : -Math.expm1(logNearerTail(y, x, b, a));
  }

  /** Returns the log of that, for an x below the mean, where the fraction converges fast. */
  static double logNearerTail(double x, double y, double a, double b) {
    double logX = x < 0.5 ? Math.log(x) : Primitives.log1p(-y);
    double logY = y < 0.5 ? Math.log(y) : Primitives.log1p(-x);
    double c = 1;
    double d = 1 / nonzero(1 - (a + b) * x / (a + 1));
    double fraction = d;
    for (int k = 2; k < MOST_TERMS; k++) {
      int m = k / 2;
      double term =
          x * (k % 2 == 0 ? m * (b - m) : -(a + m) * (a + b + m)) / ((a + k - 1) * (a + k));
      d = 1 / nonzero(1 + term * d);
      c = nonzero(1 + term / c);
      fraction *= c * d;
      if (k % 2 == 1 && Math.abs(c * d - 1) <= CLOSE) {
        break;
      }
    }
    return Special.logSplit(a, b, x, y, logX, logY) + Math.log(fraction * b / (a + b));
  }

  private static double nonzero(double x) {
    return Math.abs(x) < TINY ? TINY : x;
  }
}
