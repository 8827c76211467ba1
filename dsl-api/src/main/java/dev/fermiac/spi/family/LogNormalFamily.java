package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** LogNormal(logMean, logSd). */
public final class LogNormalFamily extends PositiveFamily {
  public static final LogNormalFamily INSTANCE = new LogNormalFamily();

  /** The distribution of the logarithm. It reads the same two parameters. */
  private static final NormalFamily LOG = NormalFamily.INSTANCE;

  private LogNormalFamily() {
    super("LogNormal", new Parameter("logMean", Range.FINITE), positive("logSd"));
  }

  @Override
  double logNormalizer(Law d) {
    return LOG.logNormalizer(d);
  }

  @Override
  double logKernel(Law d, double x) {
    double logX = Math.log(x);
    return x == 0 ? Double.NEGATIVE_INFINITY : Special.finite(LOG.logKernel(d, logX)) - logX;
  }

  @Override
  double cdf(Law d, double x) {
    return LOG.cdf(d, Math.log(x));
  }

  @Override
  double survival(Law d, double x) {
    return LOG.survival(d, Math.log(x));
  }

  @Override
  double quantile(Law d, double p) {
    return Math.exp(LOG.quantile(d, p));
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return Math.exp(LOG.inverseSurvival(d, q));
  }

  @Override
  double draw(Law d, Rng rng) {
    return interior(Math.exp(LOG.draw(d, rng)));
  }

  @Override
  public boolean drawColumn(Batch batch, double[] out) {
    if (!LOG.drawColumn(batch, out)) {
      return false;
    }
    batch.exp(out, out);
    keepInterior(batch, out);
    return true;
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] logX = batch.scratch(0);
    batch.log(x, logX);
    LOG.logDensityColumn(batch, logX, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = x[i] > 0 ? Math.max(-Double.MAX_VALUE, out[i]) - logX[i] : Double.NEGATIVE_INFINITY;
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return NormalFamily.INSTANCE.formula(x.log(), p).minus(x.log());
  }

  @Override
  Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return LOG.tailFormula(x.log(), p, upperTail);
  }
}
