package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A law's functions on symbols. On those of an {@link Evaluation} each has the value that the law
 * itself gives, and records its derivatives. On a tracer's it is a formula, or throws {@link
 * UnsupportedOperationException}.
 */
public final class Formulas {
  private Formulas() {}

  public static Symbol logDensity(Law law, Symbol x) {
    if (x.isConstant() && law.constant()) {
      return x.constant(law.logDensity(x.value()));
    }
    Recorder tape = x.recorder();
    if (tape != null) {
      double value = law.logDensity(x.value());
      return x.of(value, value == Double.NEGATIVE_INFINITY ? 0 : law.family.record(law, x, tape));
    }
    requireValid(law, x);
    Symbol support = law.family.guardsItself() ? x.constant(0) : support(law, x);
    return support.isInfinite() ? support : law.family.formula(law, x).plus(support);
  }

  /** Takes the numbers of a vector or a matrix. */
  public static Symbol logDensity(Law law, Symbol[] x) {
    VectorFamily family = (VectorFamily) law.family;
    Recorder tape = x[0].recorder();
    if (tape != null) {
      return x[0].of(0, family.record(law, x, tape));
    }
    requireValid(law, x[0]);
    return family.formula(law, x);
  }

  /**
   * Makes a traced formula hold only while the parameters are in range. One that is not finite
   * shows in the result.
   */
  private static void requireValid(Law law, Symbol like) {
    for (int position = 0; position < law.family.parameterCount(); position++) {
      Range range = law.family.parameter(position).range();
      for (int k = law.start(position); k < law.start(position + 1) && range.least() >= 0; k++) {
        law.symbol(like, k).require(range.least(), range.greatest());
      }
    }
  }

  /** Returns 0 within the support, and negative infinity outside. */
  private static Symbol support(Law law, Symbol x) {
    Symbol lower = bound(law, x, false);
    Symbol upper = bound(law, x, true);
    if (lower.isConstant() && upper.isConstant()) {
      return x.within(lower.value(), upper.value());
    }
    double infinity = Double.POSITIVE_INFINITY;
    upper.minus(lower).require(Double.MIN_VALUE, infinity);
    return x.minus(lower).within(0, infinity).plus(upper.minus(x).within(0, infinity));
  }

  /** Returns an end of the support, as a symbol like another. */
  public static Symbol bound(Law law, Symbol like, boolean upper) {
    return law.family.bound(law, like, upper);
  }

  public static Symbol logTail(Law law, Symbol x, boolean upperTail) {
    if (x.isInfinite() || (x.isConstant() && law.constant())) {
      return x.constant(law.logTail(x.value(), upperTail));
    }
    Recorder tape = x.recorder();
    return tape == null ? tracedTail(law, x, upperTail) : recordedTail(law, x, upperTail, tape);
  }

  private static Symbol tracedTail(Law law, Symbol x, boolean upperTail) {
    requireValid(law, x);
    if (x.isConstant()
        && bound(law, x, false).isConstant()
        && bound(law, x, true).isConstant()
        && law.side(x.value()) != 0) {
      return x.constant(law.logTail(x.value(), upperTail));
    }
    Symbol formula = law.family.tailFormula(law, x, upperTail);
    if (formula != null) {
      support(law, x).require(0, 0);
      return formula;
    }
    OfFixedLaw function =
        OfFixedLaw.of(law, upperTail ? OfFixedLaw.Kind.LOG_SURVIVAL : OfFixedLaw.Kind.LOG_CDF);
    return x.apply(function, function);
  }

  private static Symbol recordedTail(Law law, Symbol x, boolean upperTail, Recorder tape) {
    double at = x.value();
    double value = law.logTail(at, upperTail);
    if (law.side(at) != 0 || value == Double.NEGATIVE_INFINITY) {
      return x.constant(value);
    }
    Symbol formula = law.family.tailFormula(law, x, upperTail);
    if (formula != null) {
      return x.of(value, formula.tapeIndex());
    }
    tape.add(
        x.tapeIndex(),
        x.isConstant() ? 0 : (upperTail ? -1 : 1) * Math.exp(law.logDensity(at) - value));
    for (int position = 0; position < law.family.parameterCount(); position++) {
      for (int k = law.start(position); k < law.start(position + 1); k++) {
        if (law.tapeIndex(k) != 0) {
          tape.add(law.tapeIndex(k), TailDerivatives.of(law, position, k, at, upperTail, value));
        }
      }
    }
    return x.of(value, tape.close());
  }

  public static Symbol cdf(Law law, Symbol x) {
    Symbol cdf = logTail(law, x, false).exp();
    return x.recorder() == null ? cdf : x.of(law.cdf(x.value()), cdf.tapeIndex());
  }

  /**
   * Returns log P(lo &lt; X &le; hi). Which tail keeps its digits depends on the values, so only a
   * half line has a formula.
   */
  public static Symbol logBetween(Law law, Symbol lo, Symbol hi) {
    if (lo.isConstant() && hi.isConstant() && law.constant()) {
      return lo.constant(law.logBetween(lo.value(), hi.value()));
    }
    Symbol below = logTail(law, lo, false);
    Symbol above = logTail(law, hi, true);
    if (below.isInfinite() || above.isInfinite()) {
      return below.isInfinite() ? logTail(law, hi, false) : logTail(law, lo, true);
    }
    if (!below.hasValue()) {
      throw new UnsupportedOperationException("the mass between two bounds");
    }
    boolean upperTail = below.value() > -Special.LOG_TWO;
    Symbol whole = upperTail ? logTail(law, lo, true) : logTail(law, hi, false);
    Symbol gap = (upperTail ? above : below).minus(whole);
    return gap.hasValue() && !(gap.value() < 0)
        ? lo.constant(Double.NEGATIVE_INFINITY)
        : whole.plus(gap.log1mExp());
  }

  /** By implicit differentiation: the quantile moves as p less the cdf does, over the density. */
  public static Symbol quantile(Law law, Symbol p) {
    if (p.isConstant() && law.constant()) {
      return p.constant(law.quantile(p.value()));
    }
    Symbol formula = law.family.quantileFormula(law, p);
    if (formula != null) {
      p.require(0, 1);
      return p.recorder() == null ? formula : p.of(law.quantile(p.value()), formula.tapeIndex());
    }
    if (p.isConstant() && (p.value() == 0 || p.value() == 1)) {
      return bound(law, p, p.value() == 1);
    }
    if (p.recorder() == null) {
      OfFixedLaw function = OfFixedLaw.of(law, OfFixedLaw.Kind.QUANTILE);
      return p.apply(function, function);
    }
    double x = law.quantile(p.value());
    double stretch = Math.exp(law.logMass() - law.logDensity(x));
    return p.of(x, p.minus(cdf(law, p.constant(x))).times(stretch).tapeIndex());
  }

  /** A function of a law whose parameters never change. Equal ones are batched in a circuit. */
  private record OfFixedLaw(Law law, Kind kind, String text)
      implements DoubleBinaryOperator, Symbol.Partial {
    enum Kind {
      LOG_CDF,
      LOG_SURVIVAL,
      QUANTILE
    }

    static OfFixedLaw of(Law law, Kind kind) {
      if (!law.constant() || !law.hasDerivatives()) {
        throw new UnsupportedOperationException("the tails of " + law);
      }
      return new OfFixedLaw(new Law().setTo(law), kind, kind + " " + law);
    }

    @Override
    public double applyAsDouble(double x, double unused) {
      if (kind == Kind.QUANTILE) {
        return x >= 0 && x <= 1 ? law.quantile(x) : Double.NaN;
      }
      return Double.isNaN(x) ? x : law.logTail(x, kind == Kind.LOG_SURVIVAL);
    }

    @Override
    public double at(double x, double unused, double result) {
      if (Double.isNaN(result)) {
        return result;
      }
      double logDensity = law.logDensity(kind == Kind.QUANTILE ? result : x) - law.logMass();
      return kind == Kind.QUANTILE
          ? Math.exp(-logDensity)
          : (kind == Kind.LOG_CDF ? 1 : -1) * Math.exp(logDensity - result);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof OfFixedLaw that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }
}
