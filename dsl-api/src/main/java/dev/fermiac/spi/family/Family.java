package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Evaluation;
import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.IntervalTransform;
import dev.fermiac.spi.transform.Transform;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One parameterization of one family. It states its parameters, its support, its conjugate roles
 * and one {@link #formula}. Its density, its derivatives and its column code follow from that, and
 * are overridden only for extreme values or for speed. It also gives its tails, by a {@link
 * #tailFormula} or by {@link #cdf} and {@link #survival}, and draws follow from those.
 *
 * <p>Values are doubles whatever their kind: a boolean is 0 or 1, and an enum constant is its
 * ordinal. A discrete family is only given whole values. The methods read checked parameters from a
 * {@link Law}, which also deals with values outside the support. Nothing allocates once it is warm.
 */
public abstract class Family {

  private final String name;
  private final boolean discrete;
  private final Parameter[] parameters;

  protected Family(String name, boolean discrete, Parameter... parameters) {
    this.name = name;
    this.discrete = discrete;
    this.parameters = parameters;
  }

  public final String name() {
    return name;
  }

  public final boolean discrete() {
    return discrete;
  }

  public final int parameterCount() {
    return parameters.length;
  }

  public final Parameter parameter(int position) {
    return parameters[position];
  }

  /** Throws unless the value is valid for the parameter at this position. */
  public void check(int position, double value) {
    Parameter parameter = parameters[position];
    parameter.range().require(name, parameter.name(), value);
  }

  /**
   * Checks a law that has been {@linkplain Law#begin built}, and works out whatever it keeps
   * besides.
   */
  void prepare(Law d) {
    for (int position = 0; position < parameters.length; position++) {
      for (int k = d.start(position); k < d.start(position + 1); k++) {
        check(position, d.entry(k));
      }
    }
    checkTogether(d);
  }

  /**
   * Returns the length of a vector or the side of a matrix, or else the number of values that are
   * listed.
   */
  int dimension(Law d) {
    return (int) upper(d) + 1;
  }

  /**
   * Throws unless a family that {@link #listsValues} has this many, given the length of its last
   * parameter.
   */
  public void requireStates(int length, int states) {
    throw new AssertionError(name);
  }

  /** Throws if the numbers of a family with parts do not go together, whatever those parts are. */
  public void checkNumbers(double[] numbers) {}

  /** Throws if parameters that are each in range do not go together. */
  void checkTogether(Law d) {}

  /** Returns the least value of the support, or its infimum. */
  double lower(Law d) {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns the greatest value of the support, or its supremum. */
  double upper(Law d) {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns an end of the support as a formula, given any symbol. It must be overridden if that
   * follows a real parameter.
   */
  Symbol bound(Law d, Symbol like, boolean upper) {
    return like.constant(upper ? upper(d) : lower(d));
  }

  /** Returns whether its density may be asked about values beyond the ends, and is 0 there. */
  boolean guardsItself() {
    return false;
  }

  /** Returns whether a user wrote it, so that its functions may not be what they claim. */
  boolean usersOwn() {
    return false;
  }

  /** Returns whether an end of the support may change with the parameter at this position. */
  public boolean boundFollows(int position, boolean upper) {
    return false;
  }

  /** Returns whether it integrates to 1, given that any distributions which it is made from do. */
  public boolean normalized() {
    return true;
  }

  /** Returns whether its values run from 0 to a number that the length of a parameter fixes. */
  public boolean listsValues() {
    return false;
  }

  /** Returns whether it is a real family that has a mass at each finite end of its support. */
  public boolean hasAtoms() {
    return false;
  }

  /**
   * Returns whether other parameters may make a finite end of the support infinite, or the reverse.
   */
  public boolean boundMayVanish(Law d) {
    return false;
  }

  /** Returns whether it is normal, with its mean first among its parameters. */
  public boolean gaussian() {
    return false;
  }

  /** Returns the part of the log density that does not depend on the value. The law caches it. */
  double logNormalizer(Law d) {
    return 0;
  }

  /** Returns the rest of the log density, for a finite x within the bounds. Never NaN. */
  double logKernel(Law d, double x) {
    Evaluation numbers = Evaluation.ofNumbers();
    int mark = numbers.mark();
    try {
      double logDensity = formula(d, numbers.symbol(x, 0)).value();
      return Double.isNaN(logDensity) ? Double.NEGATIVE_INFINITY : logDensity;
    } finally {
      numbers.release(mark);
    }
  }

  /** Returns the log of the density's integral, which is 0 unless the family is flat. */
  double logMass(Law d) {
    return 0;
  }

  /** Returns P(X &le; x), for lower &le; x &lt; upper. */
  double cdf(Law d, double x) {
    return Math.exp(logTail(d, x, false));
  }

  /** Returns P(X &gt; x), with its own digits. */
  double survival(Law d, double x) {
    return Math.exp(logTail(d, x, true));
  }

  /** Returns whether {@link #survival} is more than 1 minus the cdf. */
  boolean hasOwnUpperTail(Law d) {
    return true;
  }

  /** Returns the log of either, with its relative accuracy however far out x is. */
  double logTail(Law d, double x, boolean upperTail) {
    Evaluation numbers = Evaluation.ofNumbers();
    int mark = numbers.mark();
    try {
      Symbol tail = tailFormula(d, numbers.symbol(x, 0), upperTail);
      return tail != null ? Math.min(0, tail.value()) : Tails.fromProbabilities(d, x, upperTail);
    } finally {
      numbers.release(mark);
    }
  }

  /** Inverts {@link #cdf}, for 0 &lt; p &lt; 1. */
  double quantile(Law d, double p) {
    return Inversion.ofLaw(d, p, /* upperTail= */ false);
  }

  /** Returns the quantile at 0 or 1. */
  double extremeQuantile(Law d, double p) {
    return p == 0 ? lower(d) : upper(d);
  }

  /** Returns the quantile as a formula, or null to have it differentiated through the cdf. */
  @Nullable Symbol quantileFormula(Law d, Symbol p) {
    return null;
  }

  /** Inverts {@link #survival}, for 0 &lt; q &lt; 1. */
  double inverseSurvival(Law d, double q) {
    return Inversion.ofLaw(d, q, /* upperTail= */ true);
  }

  /** Moves a draw off any end of the support that it rounded to and where its density is lost. */
  double interior(double x) {
    return Special.finite(x);
  }

  /** Draws a finite value whose log density is finite. */
  double draw(Law d, Rng rng) {
    return interior(quantile(d, rng.uniform()));
  }

  /**
   * Draws one value for each particle by column operations, or returns false to have them drawn one
   * at a time. Each parameter has been checked against its range.
   */
  public boolean drawColumn(Batch batch, double[] out) {
    return false;
  }

  /**
   * Writes the log density of each particle's finite x by column operations, or returns false to
   * have them computed one at a time. The columns x and out are distinct, and neither is a scratch
   * column.
   */
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    return ColumnSymbol.logDensities(this, batch, x, out);
  }

  /** Returns the map from unconstrained coordinates to the support of a continuous family. */
  public Transform transform() {
    return IntervalTransform.INSTANCE;
  }

  /** Returns whether the density's derivatives are known, given that those of its parts are. */
  boolean hasDerivatives() {
    return true;
  }

  /**
   * Returns the log density within the support, from valid parameters. A discrete x has a value.
   *
   * @param p the numbers of all the parameters, one after another
   */
  Symbol formula(Symbol x, Symbol[] p) {
    throw new UnsupportedOperationException(name);
  }

  /**
   * The same, for a family that needs more of its law, such as the distributions that it is made
   * from.
   */
  Symbol formula(Law d, Symbol x) {
    return formula(x, d.symbols(x));
  }

  /**
   * Records the derivatives of the log density at an x that has a value, and returns their tape
   * index.
   */
  int record(Law d, Symbol x, Recorder tape) {
    return formula(d, x).tapeIndex();
  }

  /** Returns the log of a tail, for lower &le; x &lt; upper, or null if it has no closed form. */
  @Nullable Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return null;
  }

  @Nullable Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    return tailFormula(x, d.symbols(x), upperTail);
  }

  /** Returns whether this prior keeps its family under children of this form. */
  public boolean conjugate(Law d, Link link) {
    return false;
  }

  /**
   * Sets the posterior of a {@link #conjugate} scalar prior. The log likelihood of v is a log v - b
   * v for a rate or a precision, a log v - b / v for a variance, and a log v + b log(1 - v) for a
   * probability.
   */
  public void update(Law d, double a, double b, Law posterior) {
    throw new AssertionError(name);
  }

  /**
   * Sets the posterior of a conjugate vector or matrix prior, from the sums of {@link
   * #addStatistics}. It may overwrite them.
   */
  public void update(Law d, double[] sums, Law posterior) {
    throw new AssertionError(name);
  }

  /**
   * Adds a multiple of what one value says about the parameter that has a role. For a rate that is
   * the a and the b of {@link #update}, as if the rate now were 1; for a probability it is those
   * too; and for probabilities it is the counts.
   *
   * @param slot where the value starts among the values
   */
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    throw new AssertionError(name);
  }

  /** Returns the text of a law, which leaves out any matrix. */
  String describe(Law d) {
    StringJoiner text = new StringJoiner(", ", name + "(", ")");
    for (int position = 0; position < parameters.length; position++) {
      Parameter parameter = parameters[position];
      for (int k = d.start(position); k < d.start(position + 1) && parameter.rank() < 2; k++) {
        text.add((parameter.rank() == 0 ? parameter.name() + " " : "") + Range.show(d.entry(k)));
      }
    }
    return text.toString();
  }
}
