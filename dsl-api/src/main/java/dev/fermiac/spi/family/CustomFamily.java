package dev.fermiac.spi.family;

import static java.util.Objects.requireNonNull;

/**
 * Stands for a user's own {@link Continuous} or {@link Discrete}, and samples it by inverse
 * transform.
 */
final class CustomFamily extends Family {
  private static final CustomFamily REAL = new CustomFamily(false);
  private static final CustomFamily INT = new CustomFamily(true);

  private CustomFamily(boolean discrete) {
    super("a custom family's", discrete);
  }

  static CustomFamily of(Object distribution) {
    return distribution instanceof Continuous ? REAL : INT;
  }

  @Override
  double logKernel(Law d, double x) {
    return d.custom instanceof Continuous real ? real.logDensity(x) : asInt(d).logDensity((int) x);
  }

  @Override
  double cdf(Law d, double x) {
    return d.custom instanceof Continuous real ? real.cdf(x) : asInt(d).cdf((int) x);
  }

  @Override
  double quantile(Law d, double p) {
    double x = d.custom instanceof Continuous real ? real.quantile(p) : asInt(d).quantile(p);
    if (!Double.isFinite(x)) {
      throw new IllegalArgumentException("the quantile of " + d + " at " + p + " is " + x);
    }
    return x;
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return quantile(d, Math.min(Math.nextDown(1.0), 1 - q));
  }

  private static Discrete asInt(Law d) {
    return (Discrete) requireNonNull(d.custom);
  }

  @Override
  public boolean hasDerivatives() {
    return false;
  }
}
