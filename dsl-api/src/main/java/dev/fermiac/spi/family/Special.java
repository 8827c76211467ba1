package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Primitives;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/**
 * Arithmetic that keeps its digits at the extremes. Only the tail functions allocate, and only at
 * extreme shapes.
 */
final class Special {
  /** From this count or shape on, the textbook log densities lose digits by cancellation. */
  static final int LARGE = 1024;

  static final double LOG_TWO = Math.log(2);
  static final double SQRT_TWO = Math.sqrt(2);
  static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  // Beyond these, the incomplete gamma and beta of Commons Numbers overflow or do not converge.
  private static final double TINY_SHAPE = 1e-300;
  private static final double HUGE_SHAPE = 1e15;

  /** Stirling's series for log k!, in odd powers of 1 / k, highest first. */
  private static final double[] STIRLING = {
    1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12
  };

  private Special() {}

  /** Returns the finite double nearest to x. */
  static double finite(double x) {
    return Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, x));
  }

  /** Returns whether x is positive, finite, and has all its digits. */
  static boolean wellScaled(double x) {
    return x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE;
  }

  /** Returns the log of a power from the log of its base, with 0 to the 0 being 1. */
  static double logPower(double logBase, double exponent) {
    return exponent == 0 ? 0 : exponent * logBase;
  }

  /** Returns scale * exp(x), even where exp(x) alone is out of range. */
  static double timesExp(double scale, double x) {
    return Math.abs(x) < 700 ? scale * Math.exp(x) : Math.exp(Math.log(scale) + x);
  }

  /** Returns log(1 + (x / scale)^2 / divisor), even where the square overflows. */
  static double log1pSquare(double x, double scale, double divisor) {
    double z = x / scale;
    double square = z * (z / divisor);
    return square <= Double.MAX_VALUE
        ? Primitives.log1p(square)
        : Functions.log1pExp(2 * (Math.log(Math.abs(x)) - Math.log(scale)) - Math.log(divisor));
  }

  /** Returns log(k!) - k log(k) + k, which is small, for real k &gt; 0. */
  static double stirlingRemainder(double k, double logK) {
    if (k < 10) {
      return Primitives.logFactorial(k) - k * logK + k;
    }
    double inverseSquare = 1 / (k * k);
    double series = 0;
    for (double coefficient : STIRLING) {
      series = series * inverseSquare + coefficient;
    }
    return LOG_SQRT_TWO_PI + 0.5 * logK + series / k;
  }

  /** Returns k log(k / mean) + mean - k, by Loader's series where those terms cancel. */
  private static double deviance(double k, double mean, double logRatio) {
    if (mean == Double.POSITIVE_INFINITY) {
      return mean;
    }
    double v = 0.5 * (k - mean) / (0.5 * k + 0.5 * mean);
    if (!(Math.abs(v) < 0.1)) {
      return k * (logRatio - 1) + mean;
    }
    double series = 0;
    for (int odd = 17; odd >= 3; odd -= 2) {
      series = (series + 1.0 / odd) * v * v;
    }
    return (k - mean) * v + k * (2 * v * series);
  }

  /** Returns log(mean^k exp(-mean) / k!). A k below {@link #LARGE} must be whole. */
  static double logPoisson(double k, double mean, double logMean) {
    if (k < LARGE) {
      return mean == Double.POSITIVE_INFINITY
          ? -mean
          : logPower(logMean, k) - mean - Primitives.logFactorial(k);
    }
    return logPoissonOfReal(k, mean, logMean);
  }

  /** The same for any positive k, in Loader's saddle-point form. */
  static double logPoissonOfReal(double k, double mean, double logMean) {
    double logK = Math.log(k);
    return -deviance(k, mean, logK - logMean) - stirlingRemainder(k, logK);
  }

  /** Returns the log probability of k successes in n trials, where q is 1 - p. */
  static double logBinomial(double k, double n, double p, double q, double logP, double logQ) {
    if (n >= LARGE) {
      return logSplit(k, n - k, p, q, logP, logQ);
    }
    double ways =
        Primitives.logFactorial(n) - Primitives.logFactorial(k) - Primitives.logFactorial(n - k);
    return ways + logPower(logP, k) + logPower(logQ, n - k);
  }

  /** Returns log(p^s q^f (s + f)! / (s! f!)) for real s and f, in Loader's saddle-point form. */
  static double logSplit(double s, double f, double p, double q, double logP, double logQ) {
    if (s == 0 || f == 0) {
      return logPower(logP, s) + logPower(logQ, f);
    }
    double logS = Math.log(s);
    double logF = Math.log(f);
    double logN = logSum(s, f);
    return stirlingRemainder(s + f, logN)
        - stirlingRemainder(s, logS)
        - stirlingRemainder(f, logF)
        - deviance(s, s * p + f * p, logS - logN - logP)
        - deviance(f, s * q + f * q, logF - logN - logQ);
  }

  /** Returns log(a + b), even where the sum overflows. */
  static double logSum(double a, double b) {
    return a + b <= Double.MAX_VALUE ? Math.log(a + b) : Math.log(0.5 * a + 0.5 * b) + LOG_TWO;
  }

  /** Returns P(Beta(a, b) &le; x), from whichever of x and y = 1 - x has more digits. */
  static double betaTail(double x, double y, double a, double b) {
    if (x == 0 || y == 0) {
      return x == 0 ? 0 : 1;
    }
    if (IncompleteFunctions.serves(a) && IncompleteFunctions.serves(b)) {
      return IncompleteFunctions.betaTail(x, y, a, b);
    }
    // The continued fraction fails for the most extreme shapes, where these limits hold.
    double least = Math.min(a, b);
    double greatest = Math.max(a, b);
    if (greatest < 1e-100) {
      return b / (a + b);
    }
    if (greatest > HUGE_SHAPE && least < 1e-6 * greatest) {
      double near = a < b ? x : y;
      double hazard = near < 0.5 ? -Primitives.log1p(-near) : -Math.log(a < b ? y : x);
      double rate = greatest + 0.5 * (least - 1);
      return gammaTail(least, rate * hazard, Math.log(rate) + Math.log(hazard), a > b);
    }
    if (least > HUGE_SHAPE) {
      double mean = 1 / (1 + b / a);
      double rest = 1 / (1 + a / b);
      double offset = a < b ? x - mean : rest - y;
      return NormalFamily.standardCdf(offset * Math.sqrt(a) / (mean * Math.sqrt(rest)));
    }
    double alpha = Math.max(a, TINY_SHAPE);
    double beta = Math.max(b, TINY_SHAPE);
    return x <= 0.5
        ? RegularizedBeta.value(x, alpha, beta)
        : RegularizedBeta.complement(y, beta, alpha);
  }

  /** Returns a tail of Gamma(shape, 1) at x, whose log still counts after x has underflowed. */
  static double gammaTail(double shape, double x, double logX, boolean upperTail) {
    if (x == Double.POSITIVE_INFINITY) {
      return upperTail ? 0 : 1;
    }
    if (x < Double.MIN_NORMAL) {
      double logLower = shape * logX - Functions.logGamma(shape + 1);
      return upperTail ? -Math.expm1(logLower) : Math.exp(logLower);
    }
    if (IncompleteFunctions.serves(shape)) {
      return IncompleteFunctions.gammaTail(shape, x, upperTail);
    }
    if (shape > 4e9) {
      // The library's series would not converge, and Wilson and Hilferty's cube root is normal.
      double z =
          3
              * Math.sqrt(shape)
              * (Math.expm1(Primitives.log1p((x - shape) / shape) / 3) + 1 / (9 * shape));
      return NormalFamily.standardCdf(upperTail ? -z : z);
    }
    double a = Math.max(shape, TINY_SHAPE);
    return upperTail ? RegularizedGamma.Q.value(a, x) : RegularizedGamma.P.value(a, x);
  }
}
