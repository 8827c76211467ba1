package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;

/** A list of probabilities. The law's first parameter is their number. */
public final class CategoricalFamily extends Family {
  public static final CategoricalFamily INSTANCE = new CategoricalFamily();

  /** How far a computed list may miss 1: room for single precision, but not for a mistake. */
  static final double TOLERANCE = 1e-6;

  private CategoricalFamily() {
    super("Categorical", true);
  }

  /** Returns the sum of a valid list, and throws for any other. */
  public static double checkedSum(int states, double[] probabilities) {
    if (probabilities == null) {
      throw new IllegalArgumentException("Categorical probabilities are null");
    }
    if (probabilities.length != states) {
      throw new IllegalArgumentException(
          "Categorical needs "
              + states
              + " probabilities, one for each state, but got "
              + probabilities.length);
    }
    double sum = 0;
    for (double p : probabilities) {
      Range.NON_NEGATIVE.require("Categorical", "probability", p);
      sum += p;
    }
    if (!(Math.abs(sum - 1) <= TOLERANCE)) {
      throw new IllegalArgumentException(
          "Categorical probabilities must sum to 1, but "
              + Arrays.toString(probabilities)
              + " sums to "
              + (float) sum);
    }
    return sum;
  }

  @Override
  double lower(Law d) {
    return 0;
  }

  @Override
  double upper(Law d) {
    return d.a - 1;
  }

  @Override
  double logKernel(Law d, double x) {
    return Math.log(d.vector[(int) x]);
  }

  @Override
  double cdf(Law d, double x) {
    double sum = 0;
    for (int state = 0; state <= x; state++) {
      sum += d.vector[state];
    }
    return Math.min(1, sum);
  }

  @Override
  double quantile(Law d, double p) {
    double sum = 0;
    int possible = 0;
    for (int state = 0; state < d.a && sum < p; state++) {
      if (d.vector[state] > 0) {
        sum += d.vector[state];
        possible = state;
      }
    }
    return possible;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[(int) x.value()].log().minus(requireShares(p).log());
  }

  /** Requires a valid list, and returns its sum. */
  static Symbol requireShares(Symbol[] shares) {
    Arrays.stream(shares).forEach(share -> share.require(0, Double.MAX_VALUE));
    return Symbol.sum(shares).require(1 - TOLERANCE, 1 + TOLERANCE);
  }
}
