package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import java.util.StringJoiner;

/** A value from one of several distributions, which is chosen by weight. */
public abstract class MixtureFamily extends CompoundFamily {

  /** Of real numbers. */
  public static final class OfReal extends MixtureFamily {
    public static final OfReal INSTANCE = new OfReal();

    private OfReal() {
      super(false);
    }
  }

  /** Of integers. */
  public static final class OfInt extends MixtureFamily {
    public static final OfInt INSTANCE = new OfInt();

    private OfInt() {
      super(true);
    }
  }

  private MixtureFamily(boolean discrete) {
    super("Mixture", discrete, Parameter.vector("weight", Range.NON_NEGATIVE));
  }

  @Override
  public void checkNumbers(double[] numbers) {
    CategoricalFamily.checkedSum(name(), "weight", numbers, 0, numbers.length);
  }

  @Override
  void prepare(Law d) {
    if (d.count() != d.parts()) {
      throw new IllegalArgumentException(
          "Mixture needs one weight for each part, but has "
              + d.count()
              + " weights and "
              + d.parts()
              + " parts");
    }
    d.c = CategoricalFamily.checkedSum(name(), "weight", d.numbers(), 0, d.count());
    for (int k = 0; k < d.parts(); k++) {
      requireNormalized(d.part(k));
    }
  }

  @Override
  double lower(Law d) {
    double least = Double.POSITIVE_INFINITY;
    for (int k = 0; k < d.parts(); k++) {
      least = Math.min(least, d.part(k).lower());
    }
    return least;
  }

  @Override
  double upper(Law d) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < d.parts(); k++) {
      greatest = Math.max(greatest, d.part(k).upper());
    }
    return greatest;
  }

  @Override
  Symbol bound(Law d, Symbol like, boolean upper) {
    Symbol bound = Formulas.bound(d.part(0), like, upper);
    for (int k = 1; k < d.parts(); k++) {
      Symbol next = Formulas.bound(d.part(k), like, upper);
      bound = upper ? bound.max(next) : bound.min(next);
    }
    return bound;
  }

  /** Sums the weights times each part's density, or else its tail. */
  private static Symbol sum(Law d, Symbol x, boolean density, boolean upperTail) {
    Symbol[] weights = d.symbols(x);
    Symbol sum = x.constant(Double.NEGATIVE_INFINITY);
    for (int k = 0; k < weights.length; k++) {
      if (!(weights[k].isConstant() && weights[k].value() == 0)) {
        sum =
            sum.logSumExp(
                weights[k]
                    .log()
                    .plus(
                        density
                            ? Formulas.logDensity(d.part(k), x)
                            : Formulas.logTail(d.part(k), x, upperTail)));
      }
    }
    return sum.minus(CategoricalFamily.requireShares(weights).log());
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    return sum(d, x, true, false);
  }

  @Override
  Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    return sum(d, x, false, upperTail);
  }

  @Override
  double draw(Law d, Rng rng) {
    double left = rng.uniform() * d.c;
    int chosen = 0;
    for (int k = 0; k < d.parts() && left > 0; k++) {
      chosen = d.entry(k) > 0 ? k : chosen;
      left -= d.entry(k);
    }
    return d.part(chosen).draw(rng);
  }

  @Override
  String describe(Law d) {
    StringJoiner text = new StringJoiner(" + ", "Mixture(", ")");
    for (int k = 0; k < d.parts(); k++) {
      text.add(Range.show(d.entry(k)) + " " + d.part(k));
    }
    return text.toString();
  }
}
