package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.IntervalTransform;
import dev.fermiac.spi.transform.Transform;

/**
 * The mathematics of one parameterization of one family. Values are doubles whatever their kind: a
 * boolean is 0 or 1, and an enum constant is its ordinal. A discrete family is only given whole
 * values.
 *
 * <p>The scalar methods read checked parameters from a {@link Law}, which also deals with values
 * outside the support and with truncation. Drawing and weighing allocate nothing.
 */
public abstract class Family {
  /** A parameter's name in messages, and what it may be. */
  public record Parameter(String name, Range range) {}

  private final String name;
  private final boolean discrete;
  private final Parameter[] parameters;

  Family(String name, boolean discrete, Parameter... parameters) {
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
  public final void check(int position, double value) {
    Parameter parameter = parameters[position];
    parameter.range().require(name, parameter.name(), value);
  }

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

  /** Returns the part of the log density that does not depend on the value. The law caches it. */
  double logNormalizer(Law d) {
    return 0;
  }

  /** Returns the rest of the log density, for a finite x within the bounds. Never NaN. */
  abstract double logKernel(Law d, double x);

  /** Returns the log of the density's integral, which is 0 unless the family is flat. */
  double logMass(Law d) {
    return 0;
  }

  /** Returns P(X &le; x), for lower &le; x &lt; upper. */
  abstract double cdf(Law d, double x);

  /** Returns P(X &gt; x). Overridden where the upper tail would lose its digits. */
  double survival(Law d, double x) {
    return 1 - cdf(d, x);
  }

  /** Inverts {@link #cdf}, for 0 &lt; p &lt; 1. */
  double quantile(Law d, double p) {
    return Inversion.ofLaw(d, p, /* upperTail= */ false);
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
    return false;
  }

  /** Returns the map from unconstrained coordinates to the support of a continuous family. */
  public Transform transform() {
    return IntervalTransform.INSTANCE;
  }

  /** Returns whether the first two parameters are the ends of the support. */
  public boolean isInterval() {
    return false;
  }

  /** Returns whether the density's derivatives are known. */
  public boolean hasDerivatives() {
    return true;
  }

  /**
   * Writes the log density's derivatives, in x and then in each parameter, where they are not zero.
   */
  void derivatives(Law d, double x, double[] g) {}

  /**
   * Returns the log density within the support, from valid parameters. A discrete x is constant. A
   * family without this is differentiated an element at a time.
   */
  Symbol formula(Symbol x, Symbol[] p) {
    throw new UnsupportedOperationException(name);
  }
}
