package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** What the parameterizations of the exponential distribution share. */
abstract class ExponentialFamily extends PositiveFamily {
  private final Scaling scaling;

  ExponentialFamily(String parameter, Scaling scaling) {
    super("Exponential", scaling.parameter(parameter));
    this.scaling = scaling;
  }

  @Override
  final double logNormalizer(Law d) {
    return scaling.parameterPower() * Math.log(d.a);
  }

  @Override
  final double logKernel(Law d, double x) {
    return -scaling.toUnit(x, d.a);
  }

  @Override
  final double cdf(Law d, double x) {
    return -Math.expm1(-scaling.toUnit(x, d.a));
  }

  @Override
  final double survival(Law d, double x) {
    return Math.exp(-scaling.toUnit(x, d.a));
  }

  @Override
  final double quantile(Law d, double p) {
    return scaling.fromUnit(-Primitives.log1p(-p), d.a);
  }

  @Override
  final double inverseSurvival(Law d, double q) {
    return scaling.fromUnit(-Math.log(q), d.a);
  }

  @Override
  final double draw(Law d, Rng rng) {
    return interior(inverseSurvival(d, rng.uniform()));
  }

  @Override
  public final boolean drawColumn(Batch batch, double[] out) {
    double[] parameter = batch.parameter(0);
    exponentials(batch, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = interior(scaling.fromUnit(out[i], parameter[i]));
    }
    return true;
  }

  @Override
  public final boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] parameter = batch.parameter(0);
    double power = scaling.parameterPower();
    batch.logOfParameter(0, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = power * out[i] - scaling.toUnit(x[i], parameter[i]);
    }
    ruleOutNegatives(batch, x, out);
    return true;
  }

  @Override
  final Symbol formula(Symbol x, Symbol[] p) {
    return p[0].log().times(scaling.parameterPower()).minus(scaling.toUnit(x, p[0]));
  }

  @Override
  final Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return upperTail
        ? scaling.toUnit(x, p[0]).negate()
        : x.log().plus(p[0].log().times(scaling.parameterPower())).logInverseCloglog();
  }

  @Override
  public final boolean conjugate(Law d, Link link) {
    return link == Link.RATE || link == Link.PRECISION;
  }

  @Override
  public final void update(Law d, double a, double b, Law posterior) {
    posterior.set(GammaRateFamily.INSTANCE, 1 + a, scaling.toUnit(1, d.a) + b);
  }

  @Override
  public final void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[0] += weight;
    sums[1] += weight * (d.a * values[slot]);
  }
}
