package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * A value that is moved to the nearer bound if it lies beyond [lo, hi]. So a value at a bound has
 * the mass beyond it.
 */
public abstract class CensoredFamily extends BoundedFamily {

  /** Of real numbers. */
  public static final class OfReal extends CensoredFamily {
    public static final OfReal INSTANCE = new OfReal();

    private OfReal() {
      super(false);
    }
  }

  /** Of integers. */
  public static final class OfInt extends CensoredFamily {
    public static final OfInt INSTANCE = new OfInt();

    private OfInt() {
      super(true);
    }
  }

  private CensoredFamily(boolean discrete) {
    super("censored(lo, hi)", discrete);
  }

  @Override
  void prepare(Law d) {
    checkNumbers(d.numbers());
    requireNormalized(d.part(0));
  }

  @Override
  public boolean hasAtoms() {
    return !discrete();
  }

  private double clamped(Law d, double x) {
    return Math.max(lo(d), Math.min(hi(d), x));
  }

  @Override
  double lower(Law d) {
    return clamped(d, d.part(0).lower());
  }

  @Override
  double upper(Law d) {
    return clamped(d, d.part(0).upper());
  }

  @Override
  Symbol bound(Law d, Symbol like, boolean upper) {
    return Formulas.bound(d.part(0), like, upper)
        .min(given(d, like, true))
        .max(given(d, like, false));
  }

  /**
   * A real bound where the support ends anyway holds no mass, and leaves the density there as it
   * is.
   */
  private boolean atLo(Law d, double x) {
    return x == lo(d) && (discrete() || x == hi(d) || x > d.part(0).lower());
  }

  private boolean atHi(Law d, double x) {
    return x == hi(d) && (discrete() || x == lo(d) || x < d.part(0).upper());
  }

  @Override
  double logKernel(Law d, double x) {
    Law whole = d.part(0);
    return atLo(d, x)
        ? (atHi(d, x) ? 0 : whole.logCdf(x))
        : atHi(d, x) ? whole.logSurvival(below(x)) : whole.logDensity(x);
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    if (!x.hasValue() || !given(d, x, false).hasValue() || !given(d, x, true).hasValue()) {
      throw new UnsupportedOperationException("censoring that moves");
    }
    Law whole = d.part(0);
    if (atLo(d, x.value())) {
      return atHi(d, x.value())
          ? x.constant(0)
          : Formulas.logTail(whole, given(d, x, false), false);
    }
    return atHi(d, x.value())
        ? Formulas.logTail(whole, given(d, x, true).plus(below(0)), true)
        : Formulas.logDensity(whole, x);
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    return d.part(0).logTail(x, upperTail);
  }

  @Override
  Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    return Formulas.logTail(d.part(0), x, upperTail);
  }

  @Override
  double quantile(Law d, double p) {
    return clamped(d, d.part(0).quantile(p));
  }

  @Override
  double draw(Law d, Rng rng) {
    return clamped(d, d.part(0).draw(rng));
  }

  @Override
  String describe(Law d) {
    return d.part(0) + " censored to [" + Range.show(lo(d)) + ", " + Range.show(hi(d)) + "]";
  }
}
