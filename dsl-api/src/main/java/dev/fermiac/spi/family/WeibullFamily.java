package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Weibull(shape, scale). */
public final class WeibullFamily extends PositiveFamily {
  public static final WeibullFamily INSTANCE = new WeibullFamily();

  private WeibullFamily() {
    super("Weibull", positive("shape"), positive("scale"));
  }

  /** Returns log(x / scale), dividing first if it can, since a large shape magnifies any error. */
  private static double logUnit(Law d, double x) {
    double unit = x / d.b;
    return Special.wellScaled(unit) ? Math.log(unit) : Math.log(x) - Math.log(d.b);
  }

  private static double cumulativeHazard(Law d, double x) {
    return Math.exp(d.a * logUnit(d, x));
  }

  private static double atCumulativeHazard(Law d, double hazard) {
    return Special.timesExp(d.b, Math.log(hazard) / d.a);
  }

  @Override
  double logNormalizer(Law d) {
    return Math.log(d.a) - Math.log(d.b);
  }

  @Override
  double logKernel(Law d, double x) {
    double logUnit = logUnit(d, x);
    return x == 0
        ? Special.logPower(logUnit, d.a - 1)
        : kernel(d.a, logUnit, Math.exp(d.a * logUnit));
  }

  private static double kernel(double shape, double logUnit, double hazard) {
    return Special.finite(
        hazard == Double.POSITIVE_INFINITY ? -hazard : (shape - 1) * logUnit - hazard);
  }

  @Override
  double cdf(Law d, double x) {
    return -Math.expm1(-cumulativeHazard(d, x));
  }

  @Override
  double survival(Law d, double x) {
    return Math.exp(-cumulativeHazard(d, x));
  }

  @Override
  double quantile(Law d, double p) {
    return atCumulativeHazard(d, -Primitives.log1p(-p));
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return atCumulativeHazard(d, -Math.log(q));
  }

  @Override
  public boolean drawColumn(Batch batch, double[] out) {
    double[] shape = batch.parameter(0);
    double[] scale = batch.parameter(1);
    double[] logUnit = batch.scratch(0);
    exponentials(batch, logUnit);
    batch.log(logUnit, logUnit);
    for (int i = 0, n = batch.count(); i < n; i++) {
      logUnit[i] /= shape[i];
    }
    batch.exp(logUnit, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] =
          interior(
              Special.wellScaled(out[i])
                  ? scale[i] * out[i]
                  : Special.timesExp(scale[i], logUnit[i]));
    }
    return true;
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] shape = batch.parameter(0);
    double[] scale = batch.parameter(1);
    double[] logUnit = batch.scratch(0);
    double[] logShape = batch.scratch(1);
    double[] logScale = batch.scratch(2);
    for (int i = 0, n = batch.count(); i < n; i++) {
      logUnit[i] = Math.abs(x[i]) / scale[i];
      if (!Special.wellScaled(logUnit[i])) {
        return false;
      }
    }
    batch.log(logUnit, logUnit);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = shape[i] * logUnit[i];
    }
    batch.exp(out, out);
    batch.logOfParameter(0, logShape);
    batch.logOfParameter(1, logScale);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = logShape[i] - logScale[i] + kernel(shape[i], logUnit[i], out[i]);
    }
    ruleOutNegatives(batch, x, out);
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logUnit = x.log().minus(p[1].log());
    return p[0].log()
        .minus(p[1].log())
        .plus(p[0].plus(-1).timesLog(logUnit))
        .minus(p[0].times(logUnit).exp());
  }

  @Override
  Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    Symbol logHazard = p[0].times(x.log().minus(p[1].log()));
    return upperTail ? logHazard.exp().negate() : logHazard.logInverseCloglog();
  }
}
