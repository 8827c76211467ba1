package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Poisson(exp(logRate)). */
public final class PoissonLogFamily extends EventsFamily implements TailDerivatives.Closed {
  public static final PoissonLogFamily INSTANCE = new PoissonLogFamily();

  private PoissonLogFamily() {
    super(new Parameter("logRate", Range.BELOW_INFINITY));
  }

  @Override
  double rate(Law d) {
    return Math.exp(d.a);
  }

  @Override
  double logRate(Law d) {
    return d.a;
  }

  @Override
  double[] rates(Batch batch, double[] spare) {
    batch.exp(batch.parameter(0), spare);
    return spare;
  }

  @Override
  double[] logRates(Batch batch, double[] spare) {
    return batch.parameter(0);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.times(p[0]).minus(p[0].exp()).minus(x.logFactorial());
  }

  @Override
  public double survivalSlope(Law d, double x) {
    return rate(d);
  }
}
