package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Binomial(trials, p). */
public final class BinomialFamily extends SuccessesFamily implements TailDerivatives.Closed {
  public static final BinomialFamily INSTANCE = new BinomialFamily();

  private BinomialFamily() {
    super(new Parameter("p", Range.PROBABILITY).as(Link.PROBABILITY));
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] trials = batch.parameter(0);
    double[] p = batch.parameter(1);
    double[] logP = batch.scratch(0);
    batch.logOfParameter(1, logP);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = 1 - p[i];
    }
    batch.log(out, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double q = 1 - p[i];
      // Puts back what 1 - p rounded away, which many trials would magnify.
      double logQ = out[i] + ((1 - q) - p[i]);
      out[i] = logDensity(x[i], trials[i], p[i], q, logP[i], logQ);
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0], p[1].log(), p[1].complement().log());
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[0] += weight * values[slot];
    sums[1] += weight * (d.a - values[slot]);
  }

  @Override
  public double survivalSlope(Law d, double x) {
    return (d.a - x) / q(d);
  }
}
