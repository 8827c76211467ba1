package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Primitives;

/** Samplers that need no set-up object, because their parameters change at every call. */
final class Variates {
  /** The transformed rejection methods hold from this mean on. */
  private static final double REJECTION_MEAN = 10;

  /** Ends a search that rounding has carried past all the mass. */
  private static final double NEGLIGIBLE = 1e-20;

  private Variates() {}

  /** Draws from Gamma(shape, 1) for shape &ge; 1, by Marsaglia and Tsang's method (2000). */
  static double gamma(Rng rng, double shape) {
    double d = shape - 1.0 / 3;
    double c = 1 / (3 * Math.sqrt(d));
    while (true) {
      double z = rng.normal();
      double root = 1 + c * z;
      if (root > 0) {
        double v = root * root * root;
        double square = z * z;
        double u = rng.uniform();
        if (u < 1 - 0.0331 * square * square
            || Math.log(u) < 0.5 * square + d * (1 - v + Math.log(v))) {
          return d * v;
        }
      }
    }
  }

  /** Draws the log of Gamma(shape, 1) for any shape: a small one often underflows otherwise. */
  static double logOfGamma(Rng rng, double shape) {
    return shape >= 1
        ? Math.log(gamma(rng, shape))
        : Math.log(gamma(rng, shape + 1)) + Math.log(rng.uniform()) / shape;
  }

  /** Draws from Beta(alpha, beta) as one gamma's share of two. It may round to 0 or 1. */
  static double beta(Rng rng, double alpha, double beta) {
    double least = Math.min(alpha, beta);
    if (least >= 1) {
      return 1 / (1 + gamma(rng, beta) / gamma(rng, alpha));
    }
    // As in logOfGamma, but subtracting before dividing, since both logs could be infinite.
    double logRatio = Math.log(gamma(rng, alpha + 1) / gamma(rng, beta + 1));
    double shrink =
        Math.log(rng.uniform()) * (least / alpha) - Math.log(rng.uniform()) * (least / beta);
    return Functions.logistic(logRatio + shrink / least);
  }

  /** Draws a Poisson count, which may be too large for an int. */
  static double poisson(Rng rng, double rate) {
    if (rate < REJECTION_MEAN) {
      return searchPoisson(rng.uniform(), rate, Math.exp(-rate));
    }
    // So far beyond an int that the spread cannot matter.
    return rate > 0x1p40 ? rate : rejectPoisson(rng, rate);
  }

  /** Inverts the Poisson cdf at u by counting up from 0, whose probability is given. */
  static double searchPoisson(double u, double rate, double probabilityOfZero) {
    int k = 0;
    for (double term = probabilityOfZero; u > term && term > NEGLIGIBLE; term *= rate / k) {
      u -= term;
      k++;
    }
    return k;
  }

  /** Hoermann's PTRS (1993): transformed rejection with a squeeze. */
  private static double rejectPoisson(Rng rng, double rate) {
    double b = 0.931 + 2.53 * Math.sqrt(rate);
    double a = -0.059 + 0.02483 * b;
    double squeeze = 0.9277 - 3.6224 / (b - 2);
    while (true) {
      double u = rng.uniform() - 0.5;
      double v = rng.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + rate + 0.43);
      if (edge >= 0.07 && v <= squeeze) {
        return k;
      }
      if (k >= 0 && (edge >= 0.013 || v <= edge)) {
        double hat = (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
        if (Math.log(v * hat) <= Special.logPoisson(k, rate, Math.log(rate))) {
          return k;
        }
      }
    }
  }

  /** Draws the successes in n trials, where q is 1 - p. */
  static double binomial(Rng rng, double n, double p, double q) {
    if (p > q) {
      return n - binomial(rng, n, q, p);
    }
    if (n * p >= REJECTION_MEAN) {
      return rejectBinomial(rng, n, p, q);
    }
    double odds = p / q;
    double u = rng.uniform();
    double term = Math.exp(n * Primitives.log1p(-p));
    int k = 0;
    while (u > term && term > NEGLIGIBLE && k < n) {
      u -= term;
      term *= odds * (n - k) / (k + 1);
      k++;
    }
    return k;
  }

  /** Hoermann's BTRS (1993), for p at most one half. */
  private static double rejectBinomial(Rng rng, double n, double p, double q) {
    double sd = Math.sqrt(n * p * q);
    double b = 1.15 + 2.53 * sd;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double squeeze = 0.92 - 4.2 / b;
    while (true) {
      double u = rng.uniform() - 0.5;
      double v = rng.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + n * p + 0.5);
      if (k < 0 || k > n) {
        continue;
      }
      if (edge >= 0.07 && v <= squeeze) {
        return k;
      }
      double hat = (2.83 + 5.1 / b) * sd / (a / (edge * edge) + b);
      double logP = Math.log(p);
      double logQ = Primitives.log1p(-p);
      double atMode = Special.logBinomial(Math.floor((n + 1) * p), n, p, q, logP, logQ);
      if (Math.log(v * hat) <= Special.logBinomial(k, n, p, q, logP, logQ) - atMode) {
        return k;
      }
    }
  }
}
