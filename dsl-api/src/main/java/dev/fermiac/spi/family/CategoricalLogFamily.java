package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;

/**
 * A list of the logs of probabilities, which unlike logits must come from a list that sums to 1. A
 * law keeps the log of that sum in {@code c}.
 */
public final class CategoricalLogFamily extends ListedFamily {
  public static final CategoricalLogFamily INSTANCE = new CategoricalLogFamily();

  private CategoricalLogFamily() {
    super("Categorical", 0, Parameter.vector("log probability", Range.BELOW_INFINITY));
  }

  @Override
  String plural() {
    return "probabilities";
  }

  @Override
  void prepare(Law d) {
    double sum = 0;
    for (int k = 0; k < d.count(); k++) {
      sum += Math.exp(d.entry(k));
    }
    if (!(Math.abs(sum - 1) <= CategoricalFamily.TOLERANCE)) {
      double[] plain = Arrays.stream(d.numbers(), 0, d.count()).map(Math::exp).toArray();
      CategoricalFamily.checkedSum(plain.length, plain);
    }
    d.c = Math.log(sum);
  }

  @Override
  double logKernel(Law d, double x) {
    return d.entry((int) x) - d.c;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol[] plain = x.array(p.length);
    for (int k = 0; k < p.length; k++) {
      plain[k] = p[k].exp();
    }
    return p[(int) x.value()].minus(CategoricalFamily.requireShares(plain).log());
  }

  /** The sum is 1 whatever the parents do. */
  @Override
  int record(Law d, Symbol x, Recorder tape) {
    return d.tapeIndex((int) x.value());
  }
}
