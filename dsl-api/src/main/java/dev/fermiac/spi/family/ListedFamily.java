package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** A family on the integers from 0, whose number the length of its last parameter fixes. */
abstract class ListedFamily extends Family {
  private final int extraValues;

  /** Takes how many more values there are than that length. */
  ListedFamily(String name, int extraValues, Parameter... parameters) {
    super(name, true, parameters);
    this.extraValues = extraValues;
  }

  @Override
  public final boolean listsValues() {
    return true;
  }

  @Override
  final int dimension(Law d) {
    return d.length(parameterCount() - 1) + extraValues;
  }

  @Override
  public final void requireStates(int length, int states) {
    if (length + extraValues != states) {
      throw new IllegalArgumentException(
          name()
              + " needs "
              + (states - extraValues)
              + " "
              + plural()
              + (extraValues == 0 ? ", one for each state" : ", one between each two states")
              + ", but got "
              + length);
    }
  }

  String plural() {
    return parameter(parameterCount() - 1).name() + "s";
  }

  @Override
  final double lower(Law d) {
    return 0;
  }

  @Override
  final double upper(Law d) {
    return dimension(d) - 1;
  }

  double probability(Law d, int value) {
    return Math.exp(d.logDensity(value));
  }

  @Override
  final double logTail(Law d, double x, boolean upperTail) {
    return Tails.bySumming(d, x, upperTail);
  }

  @Override
  Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    Symbol sum = x.constant(Double.NEGATIVE_INFINITY);
    for (int value = 0; value < dimension(d); value++) {
      sum =
          upperTail == value > x.value()
              ? sum.logSumExp(Formulas.logDensity(d, x.constant(value)))
              : sum;
    }
    return sum;
  }

  @Override
  final double cdf(Law d, double x) {
    double sum = 0;
    for (int value = 0; value <= x; value++) {
      sum += probability(d, value);
    }
    return Math.min(1, sum);
  }

  @Override
  final double quantile(Law d, double p) {
    double sum = 0;
    int possible = 0;
    for (int value = 0, count = dimension(d); value < count && sum < p; value++) {
      double probability = probability(d, value);
      if (probability > 0) {
        sum += probability;
        possible = value;
      }
    }
    return possible;
  }
}
