package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;
import dev.fermiac.spi.formula.Symbol;

/** Poisson(rate). */
public final class PoissonFamily extends EventsFamily {
  public static final PoissonFamily INSTANCE = new PoissonFamily();

  private PoissonFamily() {
    super(new Parameter("rate", Range.NON_NEGATIVE));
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
  void derivatives(Law d, double x, double[] g) {
    g[1] = Partials.ratio(x, d.a) - 1;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.timesLog(p[0].log()).minus(p[0]).minus(x.plus(1).logGamma());
  }
}
