package dev.fermiac.spi.family;

import dev.fermiac.dsl.Functions;
import dev.fermiac.spi.formula.Symbol;

/** Binomial(trials, logistic(logit)). */
public final class BinomialLogitFamily extends SuccessesFamily implements TailDerivatives.Closed {
  public static final BinomialLogitFamily INSTANCE = new BinomialLogitFamily();

  private BinomialLogitFamily() {
    super(new Parameter("logit", Range.NUMBER));
  }

  @Override
  double p(Law d) {
    return Functions.logistic(d.b);
  }

  @Override
  double q(Law d) {
    return Functions.logistic(-d.b);
  }

  @Override
  double logP(Law d) {
    return -Functions.log1pExp(-d.b);
  }

  @Override
  double logQ(Law d) {
    return -Functions.log1pExp(d.b);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] trials = batch.parameter(0);
    double[] logit = batch.parameter(1);
    // The odds of the rarer outcome, which cannot overflow.
    double[] odds = batch.scratch(0);
    for (int i = 0, n = batch.count(); i < n; i++) {
      odds[i] = -Math.abs(logit[i]);
    }
    batch.exp(odds, odds);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = 1 + odds[i];
    }
    batch.log(out, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double total = 1 + odds[i];
      double common = 1 / total;
      // Puts back what the total rounded away, which many trials would magnify.
      double logCommon = ((total - 1) - odds[i]) * common - out[i];
      double rare = logit[i] < 0 ? x[i] : trials[i] - x[i];
      out[i] =
          logDensity(
              rare, trials[i], odds[i] * common, common, logCommon - Math.abs(logit[i]), logCommon);
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logQ = p[1].log1pExp().negate();
    return formula(x, p[0], p[1].plus(logQ), logQ);
  }

  @Override
  public double survivalSlope(Law d, double x) {
    return (d.a - x) * p(d);
  }
}
