package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;

/** A list of probabilities. A law keeps their sum in {@code c}. */
public final class CategoricalFamily extends ListedFamily {
  public static final CategoricalFamily INSTANCE = new CategoricalFamily();

  /** How far a computed list may miss 1: room for single precision, but not for a mistake. */
  static final double TOLERANCE = 1e-6;

  private CategoricalFamily() {
    super(
        "Categorical",
        0,
        Parameter.vector("probability", Range.NON_NEGATIVE).as(Link.PROBABILITIES));
  }

  /** Returns the sum of a valid list, and throws for any other. */
  public static double checkedSum(int states, double[] probabilities) {
    if (probabilities == null) {
      throw new IllegalArgumentException("Categorical probabilities are null");
    }
    INSTANCE.requireStates(probabilities.length, states);
    return checkedSum("Categorical", "probability", probabilities, 0, states);
  }

  /**
   * Returns the sum of a range of numbers, and throws unless they are probabilities that add up to
   * 1.
   */
  static double checkedSum(String family, String each, double[] numbers, int from, int to) {
    double sum = 0;
    for (int k = from; k < to; k++) {
      Range.NON_NEGATIVE.require(family, each, numbers[k]);
      sum += numbers[k];
    }
    if (!(Math.abs(sum - 1) <= TOLERANCE)) {
      throw new IllegalArgumentException(
          family
              + " "
              + each.replaceFirst("y$", "ie")
              + "s must sum to 1, but "
              + Arrays.toString(Arrays.copyOfRange(numbers, from, to))
              + " sums to "
              + (float) sum);
    }
    return sum;
  }

  @Override
  String plural() {
    return "probabilities";
  }

  @Override
  void prepare(Law d) {
    d.c = checkedSum(name(), "probability", d.numbers(), 0, d.count());
  }

  @Override
  double probability(Law d, int value) {
    return d.entry(value) / d.c;
  }

  @Override
  double logKernel(Law d, double x) {
    return Math.log(probability(d, (int) x));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[(int) x.value()].log().minus(requireShares(p).log());
  }

  /** The sum is 1 whatever the parents do, and leaving it out spares a pass over the list. */
  @Override
  int record(Law d, Symbol x, Recorder tape) {
    tape.add(d.tapeIndex((int) x.value()), 1 / d.entry((int) x.value()));
    return tape.close();
  }

  /** Requires a valid list, and returns its sum. */
  static Symbol requireShares(Symbol[] shares) {
    for (Symbol share : shares) {
      share.require(0, Double.MAX_VALUE);
    }
    return Symbol.sum(shares).require(1 - TOLERANCE, 1 + TOLERANCE);
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    sums[(int) values[slot]] += weight;
  }
}
