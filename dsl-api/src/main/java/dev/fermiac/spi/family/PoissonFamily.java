package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Poisson(rate). */
public final class PoissonFamily extends EventsFamily implements TailDerivatives.Closed {
  public static final PoissonFamily INSTANCE = new PoissonFamily();

  private PoissonFamily() {
    super(new Parameter("rate", Range.NON_NEGATIVE).as(Link.RATE));
  }

  @Override
  double rate(Law d) {
    return d.a;
  }

  @Override
  double logRate(Law d) {
    return Math.log(d.a);
  }

  @Override
  double[] rates(Batch batch, double[] spare) {
    return batch.parameter(0);
  }

  @Override
  double[] logRates(Batch batch, double[] spare) {
    batch.logOfParameter(0, spare);
    return spare;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.timesLog(p[0].log()).minus(p[0]).minus(x.logFactorial());
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[0] += weight * values[slot];
    sums[1] += weight * d.a;
  }

  @Override
  public double survivalSlope(Law d, double x) {
    return 1;
  }
}
