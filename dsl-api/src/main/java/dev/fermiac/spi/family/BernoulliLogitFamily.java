package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/** Bernoulli(logistic(logit)). */
public final class BernoulliLogitFamily extends BinaryFamily {
  public static final BernoulliLogitFamily INSTANCE = new BernoulliLogitFamily();

  private BernoulliLogitFamily() {
    super(new Parameter("logit", Range.NUMBER));
  }

  @Override
  double probabilityOfTrue(Law d) {
    return Functions.logistic(d.a);
  }

  @Override
  double logKernel(Law d, double x) {
    return -Functions.log1pExp(x == 1 ? -d.a : d.a);
  }

  @Override
  public boolean drawColumn(Batch batch, double[] out) {
    int n = batch.count();
    double[] logit = batch.parameter(0);
    double[] p = batch.scratch(0);
    for (int i = 0; i < n; i++) {
      p[i] = -logit[i];
    }
    batch.exp(p, p);
    for (int i = 0; i < n; i++) {
      p[i] = 1 / (1 + p[i]);
    }
    drawWith(batch, p, out);
    return true;
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    int n = batch.count();
    double[] logit = batch.parameter(0);
    for (int i = 0; i < n; i++) {
      out[i] = -Math.abs(logit[i]);
    }
    batch.exp(out, out);
    for (int i = 0; i < n; i++) {
      out[i] += 1;
    }
    batch.log(out, out);
    for (int i = 0; i < n; i++) {
      out[i] = Math.min((2 * x[i] - 1) * logit[i], 0) - out[i];
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[0].times(1 - 2 * x.value()).log1pExp().negate();
  }
}
