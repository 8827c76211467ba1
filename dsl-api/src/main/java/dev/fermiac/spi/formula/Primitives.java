package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The functions, beyond arithmetic, that formulas are made of. Each keeps its digits where the
 * obvious expression loses them.
 */
public final class Primitives {
  /** From here on, Stirling's series is exact to rounding. */
  static final double ASYMPTOTIC = 15;

  private static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
  private static final double[] LOG_FACTORIALS = new double[1024];

  static {
    for (int k = 2; k < LOG_FACTORIALS.length; k++) {
      LOG_FACTORIALS[k] = Functions.logGamma(k + 1);
    }
  }

  private Primitives() {}

  /** Kahan's log(1 + x), because Math.log1p is a native call on Java 17. */
  public static double log1p(double x) {
    double sum = 1 + x;
    return sum == 1 || sum == Double.POSITIVE_INFINITY ? x : Math.log(sum) * (x / (sum - 1));
  }

  /** Returns log(1 - exp(x)), for x at most 0 (Mächler, 2012). */
  public static double log1mExp(double x) {
    return x > -0.693 ? Math.log(-Math.expm1(x)) : log1p(-Math.exp(x));
  }

  /** Returns log(exp(a) - exp(b)), and negative infinity unless a is the greater. */
  public static double logDiffExp(double a, double b) {
    return a <= b ? Double.NEGATIVE_INFINITY : a + log1mExp(b - a);
  }

  /** Returns log(1 - exp(-exp(x))), the log of the inverse of the complementary log-log link. */
  public static double logInverseCloglog(double x) {
    return x < -37 ? x : log1mExp(-Math.exp(x));
  }

  public static double logFactorial(double k) {
    return k >= 0 && k < LOG_FACTORIALS.length && k == (int) k
        ? LOG_FACTORIALS[(int) k]
        : Functions.logGamma(k + 1);
  }

  /** Returns log(Γ(a + n) / (Γ(a) a^n)), which tends to 0 as a grows. */
  public static double logRising(double a, double n) {
    if (n == 0) {
      return 0;
    }
    if (a < ASYMPTOTIC) {
      return Functions.logGamma(a + n) - Functions.logGamma(a) - n * Math.log(a);
    }
    return (a + n - 0.5) * log1p(n / a) - n + stirlingSeries(a + n) - stirlingSeries(a);
  }

  private static double stirlingSeries(double x) {
    double s = 1 / (x * x);
    return (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188)))) / x;
  }

  public static double logNormalDensity(double z) {
    return -0.5 * z * z - LOG_SQRT_TWO_PI;
  }

  /** Returns the log of the standard normal's cdf. */
  public static double logNormalCdf(double z) {
    double scaled = 0.5 * Erfcx.value(Math.abs(z) / Math.sqrt(2));
    return z < 0 ? Math.log(scaled) - 0.5 * z * z : log1p(-scaled * Math.exp(-0.5 * z * z));
  }

  /** Returns the log of the standard normal's mass between two points, from the nearer tail. */
  public static double logNormalBetween(double lo, double hi) {
    return lo > 0
        ? logDiffExp(logNormalCdf(-lo), logNormalCdf(-hi))
        : logDiffExp(logNormalCdf(hi), logNormalCdf(lo));
  }
}
