package dev.fermiac.dsl;

import org.apache.commons.numbers.gamma.Gamma;
import org.apache.commons.numbers.gamma.LogGamma;

/** Functions that models often need, and that the processor can read. */
public final class Functions {
  private static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  private Functions() {}

  /** Returns log(exp(a) + exp(b)) without overflow. */
  public static double logSumExp(double a, double b) {
    double max = Math.max(a, b);
    return Double.isInfinite(max) ? max : max + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  /** Returns the log of the sum of the terms' exponentials, without overflow. */
  public static double logSumExp(double... terms) {
    double max = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      max = Math.max(max, term);
    }
    if (Double.isInfinite(max)) {
      return max;
    }
    double sum = 0;
    for (double term : terms) {
      sum += Math.exp(term - max);
    }
    return max + Math.log(sum);
  }

  /** Returns 1 / (1 + exp(-x)), the probability whose log odds are x. */
  public static double logistic(double x) {
    return 1 / (1 + Math.exp(-x));
  }

  /** Returns log(p / (1 - p)), the inverse of {@link #logistic}. */
  public static double logit(double p) {
    return Math.log(p) - Math.log1p(-p);
  }

  /** Returns log(1 + exp(x)) without overflow. */
  public static double log1pExp(double x) {
    return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
  }

  /** Returns the log of the gamma function, for positive x. */
  public static double logGamma(double x) {
    // LogGamma allocates for all but the smallest x, and Gamma never does.
    if (!(x >= 15)) {
      return x > 1e-100 ? Math.log(Gamma.value(x)) : LogGamma.value(x);
    }
    double s = 1 / (x * x);
    double stirling =
        (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / x;
    return (x - 0.5) * (Math.log(x) - 1) + (LOG_SQRT_TWO_PI - 0.5) + stirling;
  }

  /** Returns the probabilities that are in proportion to the exponentials of the logits. */
  // The processor reads this source, so it must keep to what a model's body may contain.
  public static double[] softmax(double... logits) {
    double max = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < logits.length; k++) {
      max = Math.max(max, logits[k]);
    }
    double[] probabilities = new double[logits.length];
    double sum = 0;
    for (int k = 0; k < logits.length; k++) {
      probabilities[k] = Math.exp(logits[k] - max);
      sum += probabilities[k];
    }
    for (int k = 0; k < logits.length; k++) {
      probabilities[k] /= sum;
    }
    return probabilities;
  }
}
