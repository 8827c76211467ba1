package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** A distribution restricted to [lo, hi] and renormalized. A flat one stays flat. */
public abstract class TruncatedFamily extends BoundedFamily {

  /** Of real numbers. */
  public static final class OfReal extends TruncatedFamily {
    public static final OfReal INSTANCE = new OfReal();

    private OfReal() {
      super(false);
    }
  }

  /** Of integers. */
  public static final class OfInt extends TruncatedFamily {
    public static final OfInt INSTANCE = new OfInt();

    private OfInt() {
      super(true);
    }
  }

  /** With less mass than this, drawing until a value falls inside is slower than inverting. */
  private static final double LOG_MASS_FOR_RETRYING = Math.log(0.2);

  /** A difference of two tails that is a smaller part of them has under four digits left. */
  private static final double LOG_LEAST_RELATIVE_MASS = Math.log(1e-12);

  /** Below this, the tail's own quantile function can no longer be given a probability. */
  private static final double LEAST_LOG_TAIL = -640;

  /** The interval, measured from the nearer tail, where probabilities keep their digits. */
  private static final class Mass {
    double lower;
    double upper;
    boolean fromUpperTail;
    double logTailAtLower;
    double logTailAtUpper;
    double log;
  }

  private TruncatedFamily(boolean discrete) {
    super("truncated(lo, hi)", discrete);
  }

  private static Mass mass(Law d) {
    return d.workspace(Mass.class, Mass::new);
  }

  @Override
  void prepare(Law d) {
    checkNumbers(d.numbers());
    Law whole = d.part(0);
    requireNoAtoms(whole);
    double lower = Math.max(lo(d), whole.lower());
    double upper = Math.min(hi(d), whole.upper());
    if (!(below(lower) < upper)) {
      throw new IllegalArgumentException(nothingBetween(d));
    }
    Mass mass = mass(d);
    mass.lower = lower;
    mass.upper = upper;
    if (whole.family.normalized()) {
      measure(d, whole(d), mass);
    } else {
      narrowFlat(d, whole, lower, upper);
    }
  }

  /**
   * A flat density is truncated by changing its parameters, unless which bound holds may change.
   */
  private void narrowFlat(Law d, Law whole, double lower, double upper) {
    int lowerIndex = lower == d.a ? d.tapeIndex(0) : whole.tapeIndex(0);
    int upperIndex = upper == d.b ? d.tapeIndex(1) : whole.tapeIndex(1);
    boolean contested =
        (Double.isFinite(whole.a + d.a) && (whole.tapeIndex(0) | d.tapeIndex(0)) != 0)
            || (Double.isFinite(whole.b + d.b) && (whole.tapeIndex(1) | d.tapeIndex(1)) != 0);
    d.set(contested ? FlatFamily.CONTESTED : whole.family, lower, upper)
        .taped(lowerIndex, upperIndex, 0);
  }

  private void measure(Law d, Law whole, Mass mass) {
    double below = whole.logCdf(below(mass.lower));
    mass.fromUpperTail = below > -Special.LOG_TWO;
    mass.logTailAtLower = mass.fromUpperTail ? whole.logSurvival(below(mass.lower)) : below;
    mass.logTailAtUpper = whole.logTail(mass.upper, mass.fromUpperTail);
    double larger = Math.max(mass.logTailAtLower, mass.logTailAtUpper);
    mass.log = Primitives.logDiffExp(larger, Math.min(mass.logTailAtLower, mass.logTailAtUpper));
    // An upper tail that is only 1 - cdf is rounded as 1 is.
    boolean rounded = mass.fromUpperTail && !hasOwnUpperTail(d);
    if (!(larger > Tails.LEAST_LOG_DENSITY) && !rounded && !discrete()) {
      throw new SaturationException(nothingBetween(d));
    }
    if (!(mass.log >= LOG_LEAST_RELATIVE_MASS + (rounded ? 0 : larger)
        && mass.log > Tails.LEAST_LOG_DENSITY)) {
      throw new IllegalArgumentException(nothingBetween(d));
    }
  }

  private static String nothingBetween(Law d) {
    return d.part(0)
        + " has no measurable probability between "
        + Range.show(d.a)
        + " and "
        + Range.show(d.b);
  }

  @Override
  double lower(Law d) {
    return mass(d).lower;
  }

  @Override
  double upper(Law d) {
    return mass(d).upper;
  }

  @Override
  Symbol bound(Law d, Symbol like, boolean upper) {
    Symbol own = Formulas.bound(d.part(0), like, upper);
    return upper ? given(d, like, true).min(own) : given(d, like, false).max(own);
  }

  @Override
  double logKernel(Law d, double x) {
    return whole(d).logDensity(x) - mass(d).log;
  }

  private Symbol logMass(Law d, Symbol like) {
    return Formulas.logBetween(
        d.part(0), given(d, like, false).plus(below(0)), given(d, like, true));
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    return Formulas.logDensity(d.part(0), x).minus(logMass(d, x));
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    double own = logShare(d, x, upperTail);
    return own < -Special.LOG_TWO ? own : Primitives.log1mExp(logShare(d, x, !upperTail));
  }

  private double logShare(Law d, double x, boolean upperTail) {
    Mass mass = mass(d);
    return Math.min(
        0,
        whole(d).logBetween(upperTail ? x : below(mass.lower), upperTail ? mass.upper : x)
            - mass.log);
  }

  @Override
  Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    Symbol end = given(d, x, upperTail);
    return Formulas.logBetween(d.part(0), upperTail ? x : end.plus(below(0)), upperTail ? end : x)
        .minus(logMass(d, x));
  }

  @Override
  double quantile(Law d, double p) {
    Mass mass = mass(d);
    if (discrete() || mass.log < LEAST_LOG_TAIL) {
      return super.quantile(d, p);
    }
    Law whole = whole(d);
    double start = Math.exp(mass.logTailAtLower);
    double step = p * Math.exp(mass.log);
    double x =
        mass.fromUpperTail
            ? whole.family.inverseSurvival(whole, Math.max(Double.MIN_VALUE, start - step))
            : whole.family.quantile(
                whole, Math.max(Double.MIN_VALUE, Math.min(Math.nextDown(1.0), start + step)));
    return Math.max(mass.lower, Math.min(mass.upper, x));
  }

  @Override
  double draw(Law d, Rng rng) {
    Mass mass = mass(d);
    Law whole = whole(d);
    if (mass.log < LOG_MASS_FOR_RETRYING
        || !whole.hasDerivatives()
        || !sortsDraws(whole, mass.lower)
        || !sortsDraws(whole, mass.upper)) {
      return Math.max(
          mass.lower, Math.min(mass.upper, whole.family.interior(quantile(d, rng.uniform()))));
    }
    double x = whole.draw(rng);
    while (x < mass.lower || x > mass.upper) {
      x = whole.draw(rng);
    }
    return x;
  }

  /** Returns whether a draw stays on its own side of a bound when it is moved off an end. */
  private static boolean sortsDraws(Law whole, double bound) {
    double least = whole.lower();
    double greatest = whole.upper();
    return bound == least
        || bound == greatest
        || (bound > whole.family.interior(least) && bound < whole.family.interior(greatest));
  }

  @Override
  String describe(Law d) {
    return whole(d) + " truncated to [" + Range.show(lower(d)) + ", " + Range.show(upper(d)) + "]";
  }

  /** Returns the distribution under any number of truncations, whose tails keep their digits. */
  private static Law whole(Law d) {
    Law part = d.part(0);
    return part.family instanceof TruncatedFamily ? whole(part) : part;
  }
}
