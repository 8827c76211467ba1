package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/** VonMises(mean, concentration), on the angles from -π to π. */
public final class VonMisesFamily extends Family {
  public static final VonMisesFamily INSTANCE = new VonMisesFamily();

  private VonMisesFamily() {
    super(
        "VonMises",
        false,
        new Parameter("mean", Range.FINITE),
        new Parameter("concentration", Range.NON_NEGATIVE));
  }

  @Override
  double lower(Law d) {
    return -Math.PI;
  }

  @Override
  double upper(Law d) {
    return Math.PI;
  }

  /**
   * Returns exp(-x) times the modified Bessel function of order 0 or 1: by its power series, or for
   * large x its asymptotic one.
   */
  private static double scaledBessel(int order, double x) {
    boolean large = x > 25;
    double term =
        large ? 1 / Math.sqrt(2 * Math.PI) / Math.sqrt(x) : Math.exp(-x) * (order == 0 ? 1 : x / 2);
    double sum = term;
    for (int k = 1; Math.abs(term) > 1e-17 * sum; k++) {
      term *=
          large
              ? ((2 * k - 1) * (2 * k - 1) - 4 * order) / (8 * k * x)
              : x * x / (4 * k * (k + order));
      sum += term;
    }
    return sum;
  }

  /** The ratio of the two tends to 1, so for large x its series takes over. */
  private static double logScaledBesselSlope(double x) {
    return x > 1e4
        ? -(0.5 + (0.125 + 0.125 / x) / x) / x
        : scaledBessel(1, x) / scaledBessel(0, x) - 1;
  }

  /** Kept apart, so that a tail's many densities share one Bessel series. */
  @Override
  double logNormalizer(Law d) {
    return -Math.log(scaledBessel(0, d.b)) - 2 * Special.LOG_SQRT_TWO_PI;
  }

  @Override
  double logKernel(Law d, double x) {
    double sine = Math.sin((x - wrapped(d.a)) / 2);
    return -2 * (sine * sine * d.b);
  }

  /** With cos(x) - 1 as a square, which keeps its digits under a large concentration. */
  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol mean = p[0].apply((a, b) -> wrapped(a), (a, b, r) -> 1);
    Symbol sine = x.minus(mean).times(0.5).apply((a, b) -> Math.sin(a), (a, b, r) -> Math.cos(a));
    Symbol logBessel =
        p[1].apply((a, b) -> Math.log(scaledBessel(0, a)), (a, b, r) -> logScaledBesselSlope(a));
    return sine.square().times(p[1]).times(-2).minus(logBessel).plus(-2 * Special.LOG_SQRT_TWO_PI);
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    double logOdds = logArc(d, -Math.PI, x) - logArc(d, x, Math.PI);
    return -Functions.log1pExp(upperTail ? logOdds : -logOdds);
  }

  /** Integrates in pieces that end at the mode or opposite it, each from its higher end. */
  private static double logArc(Law d, double from, double to) {
    double mode = wrapped(d.a);
    double total = Double.NEGATIVE_INFINITY;
    for (int half = -2; half < 2; half++) {
      double lo = Math.max(from, mode + half * Math.PI);
      double hi = Math.min(to, mode + (half + 1) * Math.PI);
      if (lo < hi) {
        total =
            Functions.logSumExp(
                total, half % 2 == 0 ? Tails.logIntegral(d, lo, hi) : Tails.logIntegral(d, hi, lo));
      }
    }
    return total;
  }

  private static double wrapped(double angle) {
    return Math.abs(angle) <= Math.PI ? angle : Math.atan2(Math.sin(angle), Math.cos(angle));
  }

  @Override
  double draw(Law d, Rng rng) {
    return wrapped(wrapped(d.a) + offset(d.b, rng));
  }

  /** By rejection: from the uniform while that is close, and else from a wider normal. */
  private static double offset(double concentration, Rng rng) {
    while (true) {
      boolean uniform = concentration < 1;
      double angle =
          uniform
              ? Math.PI * (2 * rng.uniform() - 1)
              : Math.PI / 2 * rng.normal() / Math.sqrt(concentration);
      double sine = Math.sin(angle / 2);
      // The sine of half an angle is at least the angle over π, so the normal is an envelope.
      double logRatio =
          -2
              * (concentration
                  * (sine * sine - (uniform ? 0 : angle * angle / (Math.PI * Math.PI))));
      if (Math.abs(angle) <= Math.PI && Math.log(rng.uniform()) < logRatio) {
        return angle;
      }
    }
  }
}
