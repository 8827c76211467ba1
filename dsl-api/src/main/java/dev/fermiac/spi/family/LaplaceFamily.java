package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Laplace(location, scale). */
public final class LaplaceFamily extends SymmetricFamily {
  public static final LaplaceFamily INSTANCE = new LaplaceFamily();

  private LaplaceFamily() {
    super("Laplace");
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.b) - Special.LOG_TWO;
  }

  @Override
  double logKernel(Law d, double x) {
    return -Math.abs(x - d.a) / d.b;
  }

  @Override
  double unitCdf(double z) {
    return z < 0 ? 0.5 * Math.exp(z) : 1 - 0.5 * Math.exp(-z);
  }

  @Override
  double unitQuantile(double p) {
    return Math.copySign(Math.log(2 * Math.min(p, 1 - p)), p - 0.5);
  }

  @Override
  void unitDraws(Batch batch, double[] out) {
    double[] u = batch.scratch(0);
    batch.uniforms(u);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = 2 * Math.min(u[i], 1 - u[i]);
    }
    batch.log(out, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = Math.copySign(out[i], u[i] - 0.5);
    }
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] location = batch.parameter(0);
    double[] scale = batch.parameter(1);
    batch.logOfParameter(1, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = -Math.abs(x[i] - location[i]) / scale[i] - out[i] - Special.LOG_TWO;
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.minus(p[0]).abs().over(p[1]).plus(p[1].log()).plus(Special.LOG_TWO).negate();
  }

  @Override
  Symbol unitLogCdf(Symbol z) {
    return z.apply(
        (a, b) -> a < 0 ? a - Special.LOG_TWO : Primitives.log1p(-0.5 * Math.exp(-a)),
        (a, b, r) -> a < 0 ? 1 : 0.5 * Math.exp(-a - r));
  }
}
