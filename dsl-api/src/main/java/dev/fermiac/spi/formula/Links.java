package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;

/**
 * What the processor's stable forms of probabilities are made of, beside the {@link Primitives}.
 */
public final class Links {
  private Links() {}

  /** Returns the log odds of Φ(z). */
  public static double logitOfProbit(double z) {
    double rarer = Primitives.logNormalCdf(-Math.abs(z));
    return Math.copySign(Primitives.log1mExp(rarer) - rarer, z);
  }

  /** Returns the log odds of 1 - exp(-exp(x)). */
  public static double logitOfCloglog(double x) {
    return Primitives.logInverseCloglog(x) + Math.exp(x);
  }

  /** Returns log(exp(a) - exp(b)), which is NaN if b is the greater. */
  public static double logExpDifference(double a, double b) {
    return a == b ? Double.NEGATIVE_INFINITY : a + Primitives.log1mExp(b - a);
  }

  /**
   * Returns log(logistic(a) - logistic(b)), which is NaN if b is the greater. The difference is a
   * product in which nothing cancels, so one formula serves both tails.
   */
  public static double logLogisticDifference(double a, double b) {
    return a == b
        ? Double.NEGATIVE_INFINITY
        : Primitives.log1mExp(b - a) - Functions.log1pExp(-a) - Functions.log1pExp(b);
  }
}
