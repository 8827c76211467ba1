package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/** Logistic(location, scale). */
public final class LogisticFamily extends SymmetricFamily {
  public static final LogisticFamily INSTANCE = new LogisticFamily();

  private LogisticFamily() {
    super("Logistic");
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.b);
  }

  @Override
  double logKernel(Law d, double x) {
    double distance = Math.abs(x - d.a) / d.b;
    return -distance - 2 * Math.log(1 + Math.exp(-distance));
  }

  @Override
  double unitCdf(double z) {
    return Functions.logistic(z);
  }

  @Override
  double unitQuantile(double p) {
    return Math.log(p / (1 - p));
  }

  @Override
  void unitDraws(Batch batch, double[] out) {
    batch.uniforms(out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] /= 1 - out[i];
    }
    batch.log(out, out);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] location = batch.parameter(0);
    double[] scale = batch.parameter(1);
    double[] exponent = batch.scratch(0);
    double[] logScale = batch.scratch(1);
    for (int i = 0, n = batch.count(); i < n; i++) {
      exponent[i] = -Math.abs(x[i] - location[i]) / scale[i];
    }
    batch.exp(exponent, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] += 1;
    }
    batch.log(out, out);
    batch.logOfParameter(1, logScale);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = exponent[i] - 2 * out[i] - logScale[i];
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol z = x.minus(p[0]).over(p[1]);
    return z.minus(z.log1pExp().times(2)).minus(p[1].log());
  }

  @Override
  Symbol unitLogCdf(Symbol z) {
    return z.negate().log1pExp().negate();
  }
}
