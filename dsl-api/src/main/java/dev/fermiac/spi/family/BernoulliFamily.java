package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Bernoulli(p). */
public final class BernoulliFamily extends BinaryFamily {
  public static final BernoulliFamily INSTANCE = new BernoulliFamily();

  private BernoulliFamily() {
    super(new Parameter("p", Range.PROBABILITY).as(Link.PROBABILITY));
  }

  @Override
  double probabilityOfTrue(Law d) {
    return d.a;
  }

  @Override
  double logKernel(Law d, double x) {
    return x == 1 ? Math.log(d.a) : Math.log1p(-d.a);
  }

  @Override
  public boolean drawColumn(Batch batch, double[] out) {
    drawWith(batch, batch.parameter(0), out);
    return true;
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] p = batch.parameter(0);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = x[i] * p[i] + (1 - x[i]) * (1 - p[i]);
    }
    batch.log(out, out);
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[0].times(2 * x.value() - 1).plus(1 - x.value()).log();
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[0] += weight * values[slot];
    sums[1] += weight * (1 - values[slot]);
  }
}
