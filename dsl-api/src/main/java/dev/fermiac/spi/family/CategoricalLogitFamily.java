package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Categorical(softmax(logits)). */
public final class CategoricalLogitFamily extends ListedFamily {
  public static final CategoricalLogitFamily INSTANCE = new CategoricalLogitFamily();

  private CategoricalLogitFamily() {
    super("Categorical", 0, Parameter.vector("logit", Range.BELOW_INFINITY));
  }

  @Override
  void checkTogether(Law d) {
    if (largest(d) == Double.NEGATIVE_INFINITY) {
      throw new IllegalArgumentException("Categorical needs a logit above negative infinity");
    }
  }

  private static double largest(Law d) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < d.count(); k++) {
      largest = Math.max(largest, d.entry(k));
    }
    return largest;
  }

  /** Without one of the largest terms, so that a probability near 1 keeps its digits. */
  @Override
  double logNormalizer(Law d) {
    double largest = largest(d);
    double others = 0;
    int ties = 0;
    for (int k = 0; k < d.count(); k++) {
      others += d.entry(k) == largest && ties++ == 0 ? 0 : Math.exp(d.entry(k) - largest);
    }
    return -Primitives.log1p(others);
  }

  @Override
  double logKernel(Law d, double x) {
    return d.entry((int) x) - largest(d);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logTotal = p[0];
    for (int k = 1; k < p.length; k++) {
      logTotal = logTotal.logSumExp(p[k]);
    }
    return p[(int) x.value()].minus(logTotal);
  }
}
