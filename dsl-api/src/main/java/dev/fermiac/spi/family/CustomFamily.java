package dev.fermiac.spi.family;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Modifier;
import java.util.Arrays;

/**
 * Stands for a user's own {@link Continuous} or {@link Discrete}, and samples it by inverse
 * transform.
 */
final class CustomFamily extends Family {
  private static final CustomFamily REAL = new CustomFamily(false);
  private static final CustomFamily INT = new CustomFamily(true);

  private static final ClassValue<Boolean> OVERRIDES_LOG_SURVIVAL =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return Arrays.stream(type.getMethods())
              .anyMatch(
                  method ->
                      method.getName().equals("logSurvival")
                          && !method
                              .getDeclaringClass()
                              .getPackageName()
                              .startsWith("dev.fermiac.dsl.")
                          && !Modifier.isAbstract(method.getModifiers()));
        }
      };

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
    return finiteQuantile(d, p, x);
  }

  static double finiteQuantile(Law d, double p, double x) {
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
  boolean usersOwn() {
    return true;
  }

  @Override
  boolean hasDerivatives() {
    return false;
  }

  @Override
  double survival(Law d, double x) {
    return hasOwnUpperTail(d) ? Math.exp(logTail(d, x, true)) : 1 - cdf(d, x);
  }

  @Override
  boolean hasOwnUpperTail(Law d) {
    return OVERRIDES_LOG_SURVIVAL.get(requireNonNull(d.custom).getClass());
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    if (d.custom instanceof Continuous real) {
      return upperTail ? real.logSurvival(x) : real.logCdf(x);
    }
    return upperTail ? asInt(d).logSurvival((int) x) : asInt(d).logCdf((int) x);
  }

  @Override
  public boolean boundFollows(int position, boolean upper) {
    return true;
  }

  @Override
  String describe(Law d) {
    return String.valueOf(d.custom);
  }
}
