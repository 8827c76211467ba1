package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * A family with checked parameters, perhaps truncated. It can be set again and again, so one law
 * serves any number of particles without allocation.
 */
public final class Law {
  private static final double[] NONE = {};
  private static final double[][] NO_MATRIX = {};

  Family family = FlatFamily.INSTANCE;
  double a = Double.NEGATIVE_INFINITY;
  double b = Double.POSITIVE_INFINITY;
  double c;

  /** A categorical's probabilities, or a vector family's first parameter, in {@code a} entries. */
  double[] vector = NONE;

  private @Nullable Covariance covariance;

  /** The user's own distribution, under a custom family. */
  @Nullable Object custom;

  private double logNormalizer = Double.NaN;

  private boolean truncated;
  private final Truncation truncation = new Truncation();

  public Law set(Family family, double a) {
    return set(family, a, 0, 0);
  }

  public Law set(Family family, double a, double b) {
    return set(family, a, b, 0);
  }

  public Law set(Family family, double a, double b, double c) {
    if (family == NormalFamily.INSTANCE && Double.isFinite(a) && b > 0 && b <= Double.MAX_VALUE) {
      this.a = a; // its normalizer does not depend on this, and so is kept
      assign(family, a, b, c);
      return this;
    }
    int count = family.parameterCount();
    family.check(0, a);
    if (count > 1) {
      family.check(1, b);
    }
    if (count > 2) {
      family.check(2, c);
    }
    assign(family, a, b, c);
    family.checkTogether(this);
    return this;
  }

  public Law set(VectorFamily family, double[] vector) {
    return set(family, vector, NO_MATRIX);
  }

  public Law set(VectorFamily family, double[] given, double[][] matrix) {
    if (given == null) {
      throw new IllegalArgumentException(family.name() + " needs an array, but it is null");
    }
    Range.POSITIVE.require(family.name(), "length", given.length);
    family.prepare(this, given, matrix);
    assign(family, given.length, 0, 0);
    reserve(given.length);
    System.arraycopy(given, 0, vector, 0, given.length);
    return this;
  }

  Covariance covariance() {
    if (covariance == null) {
      covariance = new Covariance();
    }
    return covariance;
  }

  /** Returns the length of a vector family's values. */
  public int dimension() {
    return (int) a;
  }

  /** Returns an entry of a categorical's or a vector family's first parameter. */
  public double entry(int position) {
    return vector[position];
  }

  /**
   * Returns an entry of the Cholesky factor of a multivariate normal's covariance, for j at most i.
   */
  public double root(int i, int j) {
    return covariance().cholesky().get(i, j);
  }

  /** Locked, because a distribution object may be shared and this works in its buffer. */
  public synchronized double logDensity(double[] x) {
    requireLength(x);
    for (double each : x) {
      Range.NUMBER.require(family.name(), "value", each);
      if (Double.isInfinite(each)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return ((VectorFamily) family).logDensity(this, x);
  }

  public void draw(Rng rng, double[] out) {
    requireLength(out);
    ((VectorFamily) family).draw(this, rng, out);
  }

  /**
   * Writes the derivatives of the log density before truncation: in x, and then in each parameter.
   */
  public void derivatives(double x, double[] out) {
    out[0] = out[1] = out[2] = out[3] = 0;
    family.derivatives(this, x, out);
  }

  /**
   * Writes a vector family's derivatives. Those in the matrix are left out if their array is empty.
   */
  public void derivatives(double[] x, double[] byValue, double[] byVector, double[][] byMatrix) {
    ((VectorFamily) family).derivatives(this, x, byValue, byVector, byMatrix);
  }

  /** Returns the log density as a formula, given symbols for the parameters that this law has. */
  public Symbol formula(Symbol x, Symbol[] parameters) {
    boolean fixed = Arrays.stream(parameters).allMatch(Symbol::isConstant);
    if (fixed && x.isConstant()) {
      return x.constant(logDensity(x.value()));
    }
    if (truncated && !fixed) {
      throw new UnsupportedOperationException("the mass of a truncation");
    }
    for (int k = 0; k < family.parameterCount(); k++) {
      // A parameter that is not finite shows in the result.
      Range range = family.parameter(k).range();
      if (range.least() >= 0) {
        parameters[k].require(range.least(), range.greatest());
      }
    }
    double infinity = Double.POSITIVE_INFINITY;
    Symbol support;
    if (family.isInterval() && !fixed) {
      parameters[1].minus(parameters[0]).require(Double.MIN_VALUE, infinity);
      support =
          x.minus(parameters[0])
              .within(0, infinity)
              .plus(parameters[1].minus(x).within(0, infinity));
    } else {
      support = x.within(lower(), upper());
    }
    return support.isConstant() && support.value() < 0
        ? support
        : family
            .formula(x, parameters)
            .plus(support)
            .plus(truncated ? truncation.renormalized(0) : 0);
  }

  public Symbol formula(Symbol[] x, Symbol[] vector) {
    return ((VectorFamily) family).formula(x, vector);
  }

  private void requireLength(double[] x) {
    if (x.length != dimension()) {
      throw new IllegalArgumentException(
          family.name() + " has length " + dimension() + ", but its value has length " + x.length);
    }
  }

  public Law setCategorical(double[] given) {
    return setCategorical(given.length, given);
  }

  /** Becomes a categorical distribution with a copy of these probabilities. */
  public Law setCategorical(int states, double[] given) {
    double sum = CategoricalFamily.checkedSum(states, given);
    assign(CategoricalFamily.INSTANCE, states, 0, 0);
    reserve(states);
    for (int state = 0; state < states; state++) {
      vector[state] = given[state] / sum;
    }
    return this;
  }

  /** Becomes the same as a law, or a distribution object that a model's method returned. */
  public Law setTo(@Nullable Object distribution) {
    if (distribution instanceof Law other) {
      return other == this ? this : copy(other);
    }
    if (distribution instanceof Described described) {
      return copy(described.law);
    }
    if (distribution == null) {
      throw new IllegalArgumentException("the method returned null, not a distribution");
    }
    assign(CustomFamily.of(distribution), 0, 0, 0);
    custom = distribution;
    return this;
  }

  private Law copy(Law other) {
    assign(other.family, other.a, other.b, other.c);
    custom = other.custom;
    if (family == MultivariateNormalFamily.INSTANCE) {
      covariance().setTo(other.covariance());
    }
    if (hasVector()) {
      reserve((int) a);
      System.arraycopy(other.vector, 0, vector, 0, (int) a);
    }
    truncated = other.truncated;
    truncation.setTo(other.truncation);
    return this;
  }

  private boolean hasVector() {
    return family == CategoricalFamily.INSTANCE || family instanceof VectorFamily;
  }

  private void reserve(int states) {
    if (vector.length < states) {
      vector = new double[states];
    }
  }

  private void assign(Family family, double a, double b, double c) {
    truncated = false;
    if (family != this.family || a != this.a || b != this.b || c != this.c) {
      this.family = family;
      this.a = a;
      this.b = b;
      this.c = c;
      logNormalizer = Double.NaN;
    }
  }

  /** Restricts this law to [from, to]. A flat law stays flat, and any other is renormalized. */
  public Law truncate(double from, double to) {
    if (family.discrete()) {
      throw new IllegalArgumentException(this + " is discrete, and only a Real can be truncated");
    }
    if (!(from < to)) {
      throw new IllegalArgumentException(
          "truncated(lo, hi) needs lo below hi, was "
              + Range.show(from)
              + " and "
              + Range.show(to));
    }
    double least = Math.max(from, lower());
    double greatest = Math.min(to, upper());
    if (!(least < greatest)) {
      throw new IllegalArgumentException(Truncation.nothingBetween(this, from, to));
    }
    if (family == FlatFamily.INSTANCE) {
      return set(family, least, greatest);
    }
    truncation.measure(this, from, to);
    truncated = true;
    return this;
  }

  /** Returns the cdf or the survival function before truncation, for any x. */
  double wholeTail(double x, boolean upperTail) {
    if (x >= family.upper(this)) {
      return upperTail ? 0 : 1;
    }
    if (x < family.lower(this) || x == Double.NEGATIVE_INFINITY) {
      return upperTail ? 1 : 0;
    }
    return upperTail ? family.survival(this, x) : family.cdf(this, x);
  }

  /** Returns the log density before truncation, for x within the family's bounds. */
  double wholeLogDensity(double x) {
    double normalizer = logNormalizer;
    if (Double.isNaN(normalizer)) {
      normalizer = family.logNormalizer(this);
      logNormalizer = normalizer;
    }
    return normalizer + family.logKernel(this, x);
  }

  public Family family() {
    return family;
  }

  /** Returns whether the family and its scalar parameters say all there is to say. */
  public boolean plain() {
    return !truncated && family.parameterCount() > 0;
  }

  public double parameter(int position) {
    return position == 0 ? a : position == 1 ? b : c;
  }

  public double lower() {
    return truncated ? truncation.lo() : family.lower(this);
  }

  public double upper() {
    return truncated ? truncation.hi() : family.upper(this);
  }

  /** Returns the log of the density's integral: 0 if normalized, and infinite if improper. */
  public double logMass() {
    return family.logMass(this);
  }

  public double logDensity(double x) {
    // The commonest case by far, without the virtual calls that the JIT cannot inline.
    if (family == NormalFamily.INSTANCE && !truncated && Double.isFinite(x)) {
      double normalizer = logNormalizer;
      if (Double.isNaN(normalizer)) {
        normalizer = NormalFamily.INSTANCE.logNormalizer(this);
        logNormalizer = normalizer;
      }
      return normalizer + NormalFamily.INSTANCE.logKernel(this, x);
    }
    if (!(x >= lower() && x <= upper() && Double.isFinite(x))) {
      Range.NUMBER.require(family.name(), "value", x);
      return Double.NEGATIVE_INFINITY;
    }
    return truncated ? truncation.renormalized(wholeLogDensity(x)) : wholeLogDensity(x);
  }

  public double cdf(double x) {
    Range.NUMBER.require(family.name(), "value", x);
    return truncated ? truncation.cdf(this, x) : wholeTail(x, false);
  }

  public double quantile(double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    if (p == 0 || p == 1) {
      return p == 0 ? lower() : upper();
    }
    return truncated ? truncation.quantile(this, p) : family.quantile(this, p);
  }

  /** Draws from the normalized density, which must be proper. */
  public double draw(Rng rng) {
    return truncated ? truncation.draw(this, rng) : family.draw(this, rng);
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", family.name() + "(", ")");
    for (int k = 0; k < family.parameterCount(); k++) {
      text.add(family.parameter(k).name() + " " + Range.show(parameter(k)));
    }
    for (int k = 0; hasVector() && k < a; k++) {
      text.add(Range.show(vector[k]));
    }
    String whole = family instanceof CustomFamily ? String.valueOf(custom) : text.toString();
    return truncated
        ? whole + " truncated to [" + Range.show(lower()) + ", " + Range.show(upper()) + "]"
        : whole;
  }
}
