package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Multinomial(trials, probabilities). */
public final class MultinomialFamily extends VectorFamily {
  public static final MultinomialFamily INSTANCE = new MultinomialFamily();

  private MultinomialFamily() {
    super(
        "Multinomial",
        true,
        new Parameter("trials", Range.NON_NEGATIVE),
        Parameter.vector("probability", Range.NON_NEGATIVE).as(Link.PROBABILITIES));
  }

  @Override
  int dimension(Law d) {
    return d.length(1);
  }

  @Override
  void checkTogether(Law d) {
    CategoricalFamily.checkedSum(name(), "probability", d.numbers(), 1, d.count());
  }

  @Override
  double lower(Law d) {
    return 0;
  }

  @Override
  double upper(Law d) {
    return d.a;
  }

  @Override
  public boolean boundFollows(int position, boolean upper) {
    return position == 0 && upper;
  }

  @Override
  Symbol formula(Symbol[] x, Symbol[] p) {
    Symbol trials = p[0];
    Symbol[] shares = trials.array(x.length);
    System.arraycopy(p, 1, shares, 0, shares.length);
    Symbol sum =
        trials.logFactorial().minus(trials.timesLog(CategoricalFamily.requireShares(shares).log()));
    double left = trials.value();
    for (int i = 0; i < x.length; i++) {
      if (x[i].value() < 0) {
        return trials.constant(Double.NEGATIVE_INFINITY);
      }
      left -= x[i].value();
      sum = sum.plus(x[i].timesLog(shares[i].log())).minus(x[i].logFactorial());
    }
    return left == 0 ? sum : trials.constant(Double.NEGATIVE_INFINITY);
  }

  /**
   * Each count is binomial, given those after it. Sums from the front lose no small probability.
   */
  @Override
  void draw(Law d, Rng rng, double[] out) {
    double sum = 0;
    for (int i = 0; i < out.length; i++) {
      sum += d.entry(1 + i);
      out[i] = sum;
    }
    double left = d.a;
    for (int i = out.length - 1; i >= 0; i--) {
      double before = i == 0 ? 0 : out[i - 1];
      double own = d.entry(1 + i);
      out[i] =
          left == 0 || own == 0
              ? 0
              : before == 0 ? left : Variates.binomial(rng, left, own / out[i], before / out[i]);
      left -= out[i];
    }
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += weight * values[slot + i];
    }
  }
}
