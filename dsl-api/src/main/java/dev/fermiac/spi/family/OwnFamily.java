package dev.fermiac.spi.family;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;
import java.util.Arrays;
import java.util.EnumMap;
import org.jspecify.annotations.Nullable;

/**
 * A user's own family whose source the processor has read. Its parameters are the fields of the
 * user's class, and a kernel gives it the code of each method that the class declares.
 */
public final class OwnFamily extends Family {
  /** The methods that a user's class may declare. */
  public enum Method {
    LOG_DENSITY,
    CDF,
    LOG_CDF,
    LOG_SURVIVAL,
    QUANTILE
  }

  /** What a quantile function is made of, which says how far its values at 0 and 1 are trusted. */
  public enum Quantile {
    /** Arithmetic and smooth functions. */
    SMOOTH,
    /** It also branches, but on the probability alone. */
    PIECEWISE,
    /** It rounds, clamps, or branches on a parameter. */
    IRREGULAR,
    /** It is found by a search, which at 0 or 1 may stop short or never end. */
    SEARCHED
  }

  /** One of the user's methods. */
  public interface Code {
    double at(Law law, double x);

    /**
     * Returns the same on symbols.
     *
     * @param typical stands for x in the checks of parameters, if x has no value
     * @param density whether this is the density, which a failed guard makes 0
     */
    Symbol at(Law law, Symbol x, double typical, boolean density);

    boolean hasDerivatives();
  }

  private static final ThreadLocal<Law> OF_COLUMNS = ThreadLocal.withInitial(Law::new);

  private final EnumMap<Method, Code> methods = new EnumMap<>(Method.class);
  private final Quantile kind;
  private final OwnSupport support;

  public OwnFamily(String name, boolean discrete, Quantile kind, String... fields) {
    super(
        name,
        discrete,
        Arrays.stream(fields)
            .map(field -> new Parameter(field, Range.NUMBER))
            .toArray(Parameter[]::new));
    this.kind = kind;
    support = new OwnSupport(this, kind);
  }

  /** Adds a method, before the family is used. */
  public OwnFamily with(Method method, Code code) {
    methods.put(method, code);
    return this;
  }

  /** Notes a number beyond which the density is 0, for where the quantiles give no end. */
  public OwnFamily guardedAt(boolean upper, double end) {
    support.guard(upper, end, -1);
    return this;
  }

  /** The same for a parameter. */
  public OwnFamily guardedByField(boolean upper, int position) {
    support.guard(upper, 0, position);
    return this;
  }

  private boolean has(Method method) {
    return methods.containsKey(method);
  }

  Code code(Method method) {
    return requireNonNull(methods.get(method));
  }

  /** The user's constructor has checked what it cares to. */
  @Override
  public void check(int position, double value) {}

  @Override
  boolean usersOwn() {
    return true;
  }

  @Override
  boolean hasDerivatives() {
    return code(Method.LOG_DENSITY).hasDerivatives();
  }

  @Override
  double lower(Law d) {
    return support.end(d, false);
  }

  @Override
  double upper(Law d) {
    return support.end(d, true);
  }

  @Override
  boolean guardsItself() {
    return kind != Quantile.SMOOTH;
  }

  @Override
  Symbol bound(Law d, Symbol like, boolean upper) {
    return support.formula(d, like, upper);
  }

  @Override
  public boolean boundFollows(int position, boolean upper) {
    return true;
  }

  @Override
  double logKernel(Law d, double x) {
    return code(Method.LOG_DENSITY).at(d, x);
  }

  private Symbol at(Method method, Law d, Symbol x) {
    return code(method)
        .at(d, x, x.hasValue() ? x.value() : support.inside(d), method == Method.LOG_DENSITY);
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    return at(Method.LOG_DENSITY, d, x);
  }

  /** Serves columns, and so takes in the support, which may differ from particle to particle. */
  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    LawBuilder law = OF_COLUMNS.get().begin(this);
    for (Symbol parameter : p) {
      law.with(parameter.value(), parameter.tapeIndex());
    }
    return Formulas.logDensity(law.end(), x);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    try {
      return hasDerivatives() && ColumnSymbol.formula(this, batch, x, out);
    } catch (RuntimeException e) {
      return false; // one particle at a time either works, or fails with the right values
    }
  }

  @Override
  double cdf(Law d, double x) {
    return has(Method.CDF) ? code(Method.CDF).at(d, x) : Math.exp(logTail(d, x, false));
  }

  @Override
  double survival(Law d, double x) {
    return hasOwnUpperTail(d) ? Math.exp(logTail(d, x, true)) : 1 - cdf(d, x);
  }

  @Override
  boolean hasOwnUpperTail(Law d) {
    return has(Method.LOG_SURVIVAL);
  }

  private static Method logOf(boolean upperTail) {
    return upperTail ? Method.LOG_SURVIVAL : Method.LOG_CDF;
  }

  /** Returns the method that gives a tail best. */
  private Method source(boolean upperTail) {
    Method source =
        has(logOf(upperTail)) ? logOf(upperTail) : has(Method.CDF) ? Method.CDF : logOf(!upperTail);
    if (!has(source)) {
      throw Inversion.missing(name());
    }
    return source;
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    Method source = source(upperTail);
    double given = code(source).at(d, x);
    if (source == Method.CDF) {
      return upperTail ? Primitives.log1p(-given) : Math.log(given);
    }
    return source == logOf(upperTail) ? given : Primitives.log1mExp(given);
  }

  @Override
  @Nullable Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    if (x.recorder() != null
        && Tails.rounded(d, x.value(), upperTail, logTail(d, x.value(), upperTail))) {
      return null;
    }
    Method source = source(upperTail);
    Symbol given = at(source, d, x);
    if (source == Method.CDF) {
      return upperTail
          ? given.require(0, 1 - Tails.LEAST_DIFFERENCE).negate().log1p()
          : given.require(Tails.LEAST_DIFFERENCE, 1).log();
    }
    return source == logOf(upperTail) ? given : given.log1mExp();
  }

  @Override
  double quantile(Law d, double p) {
    double x = has(Method.QUANTILE) ? code(Method.QUANTILE).at(d, p) : super.quantile(d, p);
    return CustomFamily.finiteQuantile(d, p, x);
  }

  @Override
  double extremeQuantile(Law d, double p) {
    return has(Method.QUANTILE)
        ? code(Method.QUANTILE).at(d, p)
        : super.quantile(d, Math.max(p, Double.MIN_VALUE));
  }

  /** The steps of a search do not have the derivatives of what it finds. */
  @Override
  @Nullable Symbol quantileFormula(Law d, Symbol p) {
    return kind == Quantile.SEARCHED ? null : code(Method.QUANTILE).at(d, p, 0.5, false);
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return hasOwnUpperTail(d) && (q < 1e-9 || !has(Method.QUANTILE))
        ? super.inverseSurvival(d, q)
        : quantile(d, Math.min(Math.nextDown(1.0), 1 - q));
  }

  @Override
  public boolean boundMayVanish(Law d) {
    return support.mayVanish(d);
  }
}
