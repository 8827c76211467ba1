package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** StudentT(df, location, scale). */
public final class StudentTFamily extends Family {
  public static final StudentTFamily INSTANCE = new StudentTFamily();

  /** From here on, every tail that a double can hold is the normal's. */
  private static final double NORMAL_DF = 1e20;

  /**
   * From this z² / df on, the incomplete beta's argument underflows, but its first term is exact.
   */
  private static final double FAR_SQUARE = 1e300;

  private StudentTFamily() {
    super(
        "StudentT",
        false,
        new Parameter("df", Range.POSITIVE),
        new Parameter("location", Range.FINITE),
        new Parameter("scale", Range.POSITIVE));
  }

  private static double half(double df) {
    return Math.max(Double.MIN_VALUE, df / 2);
  }

  /** Returns the standard form's log density at 0. */
  private static double logPeak(double df) {
    double h = half(df);
    if (h < 10) {
      return Functions.logGamma(h + 0.5)
          - Functions.logGamma(h)
          - 0.5 * Math.log(h)
          - Special.LOG_SQRT_TWO_PI;
    }
    // The same, with the large parts of the two log gammas cancelled by hand.
    return Special.stirlingRemainder(h + 0.5, Math.log(h + 0.5))
        - Special.stirlingRemainder(h, Math.log(h))
        + (h - 0.5) * Primitives.log1p(0.5 / h)
        - 0.5
        - Special.LOG_SQRT_TWO_PI;
  }

  @Override
  double logNormalizer(Law d) {
    return logPeak(d.a) - Math.log(d.c);
  }

  @Override
  double logKernel(Law d, double x) {
    return -0.5 * (d.a + 1) * Special.log1pSquare(x - d.b, d.c, d.a);
  }

  @Override
  double cdf(Law d, double x) {
    return below(d, x - d.b);
  }

  @Override
  double survival(Law d, double x) {
    return below(d, d.b - x);
  }

  private static double below(Law d, double offset) {
    double df = d.a;
    double z = offset / d.c;
    if (df >= NORMAL_DF) {
      return NormalFamily.standardCdf(z);
    }
    double square = z * (z / df);
    double tail =
        square < FAR_SQUARE
            ? 0.5 * Special.betaTail(1 / (1 + square), square / (1 + square), half(df), 0.5)
            : Math.exp(logFarTail(d, offset));
    return offset < 0 ? tail : 1 - tail;
  }

  private static double logFarTail(Law d, double offset) {
    return logPeak(d.a)
        - 0.5 * Math.log(2 * half(d.a))
        - half(d.a) * Special.log1pSquare(offset, d.c, d.a);
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    double offset = upperTail ? d.b - x : x - d.b;
    double z = offset / d.c;
    return offset < 0 && z * (z / d.a) >= FAR_SQUARE
        ? logFarTail(d, offset)
        : Tails.fromProbabilities(d, x, upperTail);
  }

  @Override
  double draw(Law d, Rng rng) {
    double h = half(d.a);
    double sd =
        h >= 1
            ? d.c * Math.sqrt(h / Variates.gamma(rng, h))
            : Special.timesExp(d.c, 0.5 * (Math.log(h) - Variates.logOfGamma(rng, h)));
    double z = rng.normal();
    return z == 0 ? d.b : SymmetricFamily.shift(d.b, sd * z);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double df = batch.parameter(0)[0];
    // A large df would magnify the rounding of 1 + z^2 / df.
    if (!batch.shared(0) || df >= Special.LARGE) {
      return false;
    }
    double[] location = batch.parameter(1);
    double[] scale = batch.parameter(2);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double z = (x[i] - location[i]) / scale[i];
      out[i] = 1 + z * (z / df);
    }
    for (int i = 0, n = batch.count(); i < n; i++) {
      if (out[i] == Double.POSITIVE_INFINITY) {
        return false;
      }
    }
    double[] logScale = batch.scratch(0);
    double logPeak = logPeak(df);
    batch.log(out, out);
    batch.logOfParameter(2, logScale);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = logPeak - logScale[i] - 0.5 * (df + 1) * out[i];
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logPeak = p[0].times(0.5).logRising(x.constant(0.5)).plus(-Special.LOG_SQRT_TWO_PI);
    Symbol ratio = x.minus(p[1]).over(p[2]).square().over(p[0]);
    // A circuit takes one logarithm for a whole sum of plain logs, which a small df can afford.
    Symbol log =
        p[0].isConstant() && p[0].value() < Special.LARGE ? ratio.plus(1).log() : ratio.log1p();
    return logPeak.minus(p[2].log()).minus(p[0].plus(1).times(0.5).times(log));
  }
}
