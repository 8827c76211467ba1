package dev.fermiac.spi.family;

/** What the parameterizations of the Poisson distribution share. */
abstract class EventsFamily extends CountFamily {
  /** Up to this rate, counting up from a ready column of exponentials beats rejection. */
  private static final double SEARCH_RATE = 20;

  EventsFamily(Parameter parameter) {
    super("Poisson", parameter);
  }

  abstract double rate(Law d);

  abstract double logRate(Law d);

  /** Returns the rates, in the spare column if they have to be computed. */
  abstract double[] rates(Batch batch, double[] spare);

  /** Returns the logs of the rates, in the spare column if they have to be computed. */
  abstract double[] logRates(Batch batch, double[] spare);

  @Override
  final double logKernel(Law d, double x) {
    return Special.logPoisson(x, rate(d), logRate(d));
  }

  @Override
  final double cdf(Law d, double x) {
    return Special.gammaTail(x + 1, rate(d), logRate(d), /* upperTail= */ true);
  }

  @Override
  final double survival(Law d, double x) {
    return Special.gammaTail(x + 1, rate(d), logRate(d), /* upperTail= */ false);
  }

  @Override
  final double drawCount(Law d, Rng rng) {
    return Variates.poisson(rng, rate(d));
  }

  @Override
  public final boolean drawColumn(Batch batch, double[] out) {
    double[] rate = rates(batch, batch.scratch(0));
    double[] probabilityOfZero = batch.scratch(1);
    for (int i = 0, n = batch.count(); i < n; i++) {
      if (rate[i] > SEARCH_RATE) {
        return false;
      }
      probabilityOfZero[i] = -rate[i];
    }
    batch.exp(probabilityOfZero, probabilityOfZero);
    batch.uniforms(out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = Variates.searchPoisson(out[i], rate[i], probabilityOfZero[i]);
    }
    return true;
  }

  @Override
  public final boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] rate = rates(batch, batch.scratch(0));
    double[] logRate = logRates(batch, batch.scratch(1));
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = x[i] < 0 ? Double.NEGATIVE_INFINITY : Special.logPoisson(x[i], rate[i], logRate[i]);
    }
    return true;
  }
}
