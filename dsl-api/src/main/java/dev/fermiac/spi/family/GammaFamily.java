package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/** A value that its second parameter turns into Gamma(shape, 1): a gamma, or an inverse gamma. */
abstract class GammaFamily extends PositiveFamily implements TailDerivatives.Closed {
  private final Scaling scaling;

  GammaFamily(String name, String parameter, Scaling scaling) {
    super(name, positive("shape"), scaling.parameter(parameter));
    this.scaling = scaling;
  }

  @Override
  final double logNormalizer(Law d) {
    return d.a < Special.LARGE
        ? d.a * scaling.parameterPower() * Math.log(d.b) - Functions.logGamma(d.a)
        : Math.log(d.a);
  }

  @Override
  final double logKernel(Law d, double x) {
    double power = scaling.valuePower() * d.a - 1;
    double logX = Math.log(x);
    if (x == 0) {
      return scaling == Scaling.INVERSE ? Double.NEGATIVE_INFINITY : Special.logPower(logX, power);
    }
    double unit = scaling.toUnit(x, d.b);
    return Special.finite(
        d.a < Special.LARGE
            ? power * logX - unit
            : Special.logPoisson(d.a, unit, logUnit(d, logX)) - logX);
  }

  private double logUnit(Law d, double logX) {
    return scaling.valuePower() * logX + scaling.parameterPower() * Math.log(d.b);
  }

  @Override
  final double cdf(Law d, double x) {
    return unitTail(d, x, scaling == Scaling.INVERSE);
  }

  @Override
  final double survival(Law d, double x) {
    return unitTail(d, x, scaling != Scaling.INVERSE);
  }

  private double unitTail(Law d, double x, boolean upperTail) {
    // The absolute value, because a scale over -0.0 is negative.
    return Special.gammaTail(
        d.a, scaling.toUnit(Math.abs(x), d.b), logUnit(d, Math.log(x)), upperTail);
  }

  @Override
  final double draw(Law d, Rng rng) {
    if (d.a >= 1) {
      return interior(scaling.fromUnit(Variates.gamma(rng, d.a), d.b));
    }
    double logUnit = Variates.logOfGamma(rng, d.a);
    return interior(
        Math.exp(scaling.valuePower() * (logUnit - scaling.parameterPower() * Math.log(d.b))));
  }

  @Override
  public final boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double shape = batch.parameter(0)[0];
    if (!batch.shared(0) || shape >= Special.LARGE) {
      return false;
    }
    for (int i = 0, n = batch.count(); i < n; i++) {
      if (x[i] == 0) {
        return false;
      }
    }
    double[] parameter = batch.parameter(1);
    double[] logParameter = batch.scratch(0);
    double logGamma = Functions.logGamma(shape);
    double parameterPower = scaling.parameterPower() * shape;
    double power = scaling.valuePower() * shape - 1;
    batch.logOfParameter(1, logParameter);
    batch.log(x, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double kernel =
          Math.max(-Double.MAX_VALUE, power * out[i] - scaling.toUnit(x[i], parameter[i]));
      out[i] = parameterPower * logParameter[i] - logGamma + kernel;
    }
    ruleOutNegatives(batch, x, out);
    return true;
  }

  @Override
  final Symbol formula(Symbol x, Symbol[] p) {
    Symbol logNormalizer =
        p[0].times(p[1].log()).times(scaling.parameterPower()).minus(p[0].logGammaOfShape());
    return p[0].times(scaling.valuePower())
        .plus(-1)
        .timesLog(x.log())
        .minus(scaling.toUnit(x, p[1]))
        .plus(logNormalizer);
  }

  @Override
  public final boolean conjugate(Law d, Link link) {
    return scaling == Scaling.INVERSE
        ? link == Link.VARIANCE
        : link == Link.RATE || link == Link.PRECISION;
  }

  @Override
  public final void update(Law d, double a, double b, Law posterior) {
    if (scaling == Scaling.INVERSE) {
      posterior.set(this, d.a - a, d.b + b);
    } else {
      posterior.set(GammaRateFamily.INSTANCE, d.a + a, scaling.toUnit(1, d.b) + b);
    }
  }

  @Override
  public final void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[0] += weight * d.a;
    sums[1] += weight * (d.b * values[slot]);
  }

  @Override
  public double survivalSlope(Law d, double x) {
    return -scaling.valuePower() * scaling.parameterPower() * x / d.b;
  }
}
