package dev.fermiac.spi.family;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A family with checked parameters. It can be set again and again, so one law serves any number of
 * particles without allocation. Up to three numbers are {@linkplain #set set} at once, and anything
 * else is {@linkplain #begin built}.
 *
 * <p>Each number may have a tape index, through which {@link Formulas} differentiates.
 */
public final class Law {
  /** The most numbers that {@link #set} takes. */
  public static final int MOST_SET = 3;

  Family family = FlatFamily.INSTANCE;

  // The first three numbers.
  double a = Double.NEGATIVE_INFINITY;
  double b = Double.POSITIVE_INFINITY;
  double c;

  /** The user's own distribution, under a custom family. */
  @Nullable Object custom;

  private double logNormalizer = Double.NaN;

  /** Whether the builder's arguments hold the parameters. */
  private boolean built;

  private @Nullable LawBuilder builder;
  private int aIndex;
  private int bIndex;
  private int cIndex;

  /** What families have worked out from the parameters, one of each class. */
  private Object[] workspaces = {};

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
    if (count > 0) {
      family.check(0, a);
    }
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

  /** Gives the numbers that were just set their tape indices. */
  public Law taped(int first, int second, int third) {
    aIndex = first;
    bIndex = second;
    cIndex = third;
    return this;
  }

  private void assign(Family family, double a, double b, double c) {
    built = false;
    aIndex = bIndex = cIndex = 0;
    if (family != this.family || a != this.a || b != this.b || c != this.c) {
      this.family = family;
      this.a = a;
      this.b = b;
      this.c = c;
      logNormalizer = Double.NaN;
    }
  }

  /** Starts to take any parameters. The law means nothing until the builder's end. */
  public LawBuilder begin(Family family) {
    if (builder == null) {
      builder = new LawBuilder(this);
    }
    this.family = family;
    built = true;
    logNormalizer = Double.NaN;
    builder.arguments.clear();
    return builder;
  }

  Law finish() {
    Arguments arguments = arguments();
    a = arguments.numbers[0];
    b = arguments.numbers[1];
    c = arguments.numbers[2];
    logNormalizer = Double.NaN;
    family.prepare(this);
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
    custom = other.custom;
    if (other.built) {
      begin(other.family).arguments.setTo(other.arguments());
      return finish();
    }
    assign(other.family, other.a, other.b, other.c);
    return taped(other.aIndex, other.bIndex, other.cIndex);
  }

  private Arguments arguments() {
    return requireNonNull(builder).arguments;
  }

  /** Returns this law's own object of a class, which it keeps when it is set again. */
  <T> T workspace(Class<T> type, Supplier<T> maker) {
    for (Object each : workspaces) {
      if (each.getClass() == type) {
        return type.cast(each);
      }
    }
    T made = maker.get();
    workspaces = Arrays.copyOf(workspaces, workspaces.length + 1);
    workspaces[workspaces.length - 1] = made;
    return made;
  }

  /** Returns what to call its family in a sentence. */
  public String name() {
    return parts() == 1 ? family.name().replaceFirst("\\(.*", " ") + part(0).name() : family.name();
  }

  public Family family() {
    return family;
  }

  /** Returns whether the family and at most three numbers say all there is to say. */
  public boolean plain() {
    return !built && family.parameterCount() > 0;
  }

  /** Returns how many numbers the parameters have in all. */
  public int count() {
    return start(family.parameterCount());
  }

  /** Returns where among those a parameter starts. */
  public int start(int position) {
    return built ? arguments().starts[position] : position;
  }

  /** Returns how many numbers a parameter has. */
  public int length(int position) {
    return start(position + 1) - start(position);
  }

  /** Returns one of the numbers. */
  public double entry(int k) {
    return built ? arguments().numbers[k] : k == 0 ? a : k == 1 ? b : c;
  }

  /**
   * Returns the numbers of a law that was built. The array may be longer, and is not to be changed.
   */
  double[] numbers() {
    return arguments().numbers;
  }

  public int tapeIndex(int k) {
    if (built) {
      return arguments().taped ? arguments().tapeIndices[k] : 0;
    }
    return k == 0 ? aIndex : k == 1 ? bIndex : cIndex;
  }

  /** Changes one number without checking it, for a difference quotient. */
  void nudge(int k, double value) {
    logNormalizer = Double.NaN;
    if (built) {
      arguments().numbers[k] = value;
      finish();
      return;
    }
    a = k == 0 ? value : a;
    b = k == 1 ? value : b;
    c = k == 2 ? value : c;
  }

  /** Returns one of the numbers as a symbol like another. */
  Symbol symbol(Symbol like, int k) {
    return like.of(entry(k), tapeIndex(k));
  }

  Symbol[] symbols(Symbol like) {
    Symbol[] symbols = like.array(count());
    for (int k = 0; k < symbols.length; k++) {
      symbols[k] = symbol(like, k);
    }
    return symbols;
  }

  /** Returns the number of distributions that this one is made from. */
  int parts() {
    return built ? arguments().partCount : 0;
  }

  Law part(int k) {
    return arguments().parts[k];
  }

  /** Returns whether no number has a tape index. */
  boolean constant() {
    boolean constant = built ? !arguments().taped : (aIndex | bIndex | cIndex) == 0;
    for (int k = 0; k < parts(); k++) {
      constant &= part(k).constant();
    }
    return constant;
  }

  /** Returns whether the density's derivatives are known. */
  public boolean hasDerivatives() {
    boolean known = family.hasDerivatives();
    for (int k = 0; k < parts(); k++) {
      known &= part(k).hasDerivatives();
    }
    return known;
  }

  /** Returns a number of the parameter that has a role, or 0 if there is no such number. */
  public double linked(Link role, int k) {
    for (int position = 0; position < family.parameterCount(); position++) {
      if (family.parameter(position).role() == role) {
        return k < length(position) ? entry(start(position) + k) : 0;
      }
    }
    return 0;
  }

  /**
   * Returns the length of a vector, the side of a matrix, or the number of values that are listed.
   */
  public int dimension() {
    return family.dimension(this);
  }

  public double lower() {
    return family.lower(this);
  }

  public double upper() {
    return family.upper(this);
  }

  /** Returns the log of the density's integral: 0 if normalized, and infinite if improper. */
  public double logMass() {
    return family.logMass(this);
  }

  /** Returns whether the density is the same on the whole line. */
  public boolean flatEverywhere() {
    return !family.normalized() && Double.isInfinite(lower()) && Double.isInfinite(upper());
  }

  public double logDensity(double x) {
    // The commonest case by far, without the virtual calls that the JIT cannot inline.
    if (family == NormalFamily.INSTANCE && Double.isFinite(x)) {
      double normalizer = logNormalizer;
      if (Double.isNaN(normalizer)) {
        normalizer = NormalFamily.INSTANCE.logNormalizer(this);
        logNormalizer = normalizer;
      }
      return normalizer + NormalFamily.INSTANCE.logKernel(this, x);
    }
    if (!(Double.isFinite(x) && (family.guardsItself() || (x >= lower() && x <= upper())))) {
      Range.NUMBER.require(family.name(), "value", x);
      return Double.NEGATIVE_INFINITY;
    }
    double normalizer = logNormalizer;
    if (Double.isNaN(normalizer)) {
      normalizer = family.logNormalizer(this);
      logNormalizer = normalizer;
    }
    return normalizer + family.logKernel(this, x);
  }

  /** Locked, because a distribution object may be shared and this works in its buffers. */
  public synchronized double logDensity(double[] x) {
    VectorFamily vectors = (VectorFamily) family;
    vectors.requireSize(this, x);
    for (double each : x) {
      Range.NUMBER.require(family.name(), "value", each);
      if (Double.isInfinite(each)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    return vectors.logDensity(this, x);
  }

  public double logDensity(int[] x) {
    return FlatValues.logDensity(this, x);
  }

  public double logDensity(double[][] x) {
    return FlatValues.logDensity(this, x);
  }

  public double cdf(double x) {
    return tail(x, false);
  }

  /** Returns the cdf or the survival function, for any x. */
  double tail(double x, boolean upperTail) {
    int side = side(x);
    return side != 0
        ? (upperTail == side < 0 ? 1 : 0)
        : upperTail ? family.survival(this, x) : family.cdf(this, x);
  }

  public double logCdf(double x) {
    return logTail(x, false);
  }

  public double logSurvival(double x) {
    return logTail(x, true);
  }

  double logTail(double x, boolean upperTail) {
    int side = side(x);
    return side != 0
        ? (upperTail == side < 0 ? 0 : Double.NEGATIVE_INFINITY)
        : family.usersOwn()
            ? Tails.ofUsersFamily(this, x, upperTail)
            : family.logTail(this, x, upperTail);
  }

  /** Returns -1 if all the mass lies above x, 1 if none does, and otherwise 0. */
  int side(double x) {
    Range.NUMBER.require(family.name(), "value", x);
    return x >= upper() ? 1 : x < lower() || x == Double.NEGATIVE_INFINITY ? -1 : 0;
  }

  /** Returns log P(lo &lt; X &le; hi), from the nearer tail. */
  public double logBetween(double lo, double hi) {
    double below = logCdf(lo);
    return below > -Special.LOG_TWO
        ? Primitives.logDiffExp(logSurvival(lo), logSurvival(hi))
        : Primitives.logDiffExp(logCdf(hi), below);
  }

  public double quantile(double p) {
    Range.PROBABILITY.require("quantile", "p", p);
    return p == 0 || p == 1 ? family.extremeQuantile(this, p) : family.quantile(this, p);
  }

  /** Draws from the normalized density, which must be proper. */
  public double draw(Rng rng) {
    return family.draw(this, rng);
  }

  public void draw(Rng rng, double[] out) {
    VectorFamily vectors = (VectorFamily) family;
    vectors.requireSize(this, out);
    vectors.draw(this, rng, out);
  }

  @Override
  public String toString() {
    return family.describe(this);
  }
}
