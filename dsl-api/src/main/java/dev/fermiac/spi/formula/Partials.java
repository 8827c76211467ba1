package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Erfcx;

/** The derivatives of special functions. */
public final class Partials {
  private Partials() {}

  /** Returns the derivative of log gamma. */
  public static double digamma(double x) {
    return Digamma.value(x);
  }

  /** Returns the derivative of {@link Primitives#logRising} in a. */
  static double ofLogRising(double a, double n) {
    if (a < Primitives.ASYMPTOTIC) {
      return digamma(a + n) - digamma(a) - n / a;
    }
    return Primitives.log1p(n / a)
        - n / a
        + 0.5 * (n / a) / (a + n)
        + digammaRemainder(a)
        - digammaRemainder(a + n);
  }

  /** Returns log(x) - 1 / 2x - digamma(x), for large x. */
  private static double digammaRemainder(double x) {
    double s = 1 / (x * x);
    return s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240 - s / 132))));
  }

  /**
   * Returns the derivative of {@link Primitives#logNormalCdf}, which is the inverse Mills ratio.
   */
  static double ofLogNormalCdf(double z, double result) {
    return z < 0
        ? Math.sqrt(2 / Math.PI) / Erfcx.value(-z / Math.sqrt(2))
        : Math.exp(Primitives.logNormalDensity(z) - result);
  }

  public static double ofLogitOfProbit(double z, double logit) {
    double rarer = -Functions.log1pExp(Math.abs(logit));
    return ofLogNormalCdf(-Math.abs(z), rarer) / -Math.expm1(rarer);
  }

  public static double ofLogitOfCloglog(double x) {
    return Math.exp(x - Primitives.logInverseCloglog(x));
  }
}
