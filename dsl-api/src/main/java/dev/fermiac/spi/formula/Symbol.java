package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A number in a formula. A tracer's symbols stand for themselves at every position of a sampler,
 * and build a circuit in which whatever is constant is worked out at once. An {@link Evaluation}'s
 * have values, and record derivatives. Others are columns.
 *
 * <p>A formula need not be right where it is not finite, because it is then set aside for the
 * model's own code. Where no formula can be given, an {@link UnsupportedOperationException} says
 * so.
 */
public interface Symbol {
  /** Beyond this shape, the log gammas of a density cancel too many digits for a plain formula. */
  double LARGEST_SHAPE = 1e8;

  /** A partial derivative, from the operands and the result. */
  interface Partial {
    double at(double first, double second, double result);
  }

  /** Returns the tape index by which generated code passes this on. */
  int tapeIndex();

  boolean isConstant();

  /** Returns the value, if it {@link #hasValue}. */
  double value();

  /** Returns whether {@link #value} may be called, and so whether a formula may branch on it. */
  default boolean hasValue() {
    return isConstant();
  }

  /** Returns another symbol of the same kind. */
  Symbol of(double value, int tapeIndex);

  default Symbol constant(double value) {
    return of(value, 0);
  }

  /** Returns an array that holds as long as this symbol does. */
  default Symbol[] array(int length) {
    return new Symbol[length];
  }

  /** Returns where this symbol's derivatives go, if it is an {@link Evaluation}'s. */
  default @Nullable Recorder recorder() {
    return null;
  }

  Symbol plus(Symbol other);

  Symbol times(Symbol other);

  Symbol reciprocal();

  Symbol sqrt();

  Symbol exp();

  Symbol log();

  Symbol logSumExp(Symbol other);

  /**
   * Returns minus half the square of this over a scale. Sums of these have sufficient statistics.
   */
  Symbol gaussianKernel(Symbol scale);

  /** Returns 0 within the bounds, and negative infinity outside. */
  Symbol within(double least, double greatest);

  /** Returns this, and makes the whole formula hold only while it is within the bounds. */
  Symbol require(double least, double greatest);

  /** Returns any other function. Its calls are batched if they pass the same objects. */
  Symbol apply(DoubleBinaryOperator function, Partial byFirst, Partial bySecond, Symbol second);

  default boolean isInfinite() {
    return isConstant() && Double.isInfinite(value());
  }

  default Symbol plus(double other) {
    return plus(constant(other));
  }

  default Symbol times(double other) {
    return times(constant(other));
  }

  default Symbol negate() {
    return times(-1);
  }

  default Symbol minus(Symbol other) {
    return plus(other.negate());
  }

  default Symbol over(Symbol other) {
    return isConstant() && other.isConstant()
        ? constant(value() / other.value())
        : times(other.reciprocal());
  }

  default Symbol square() {
    return times(this);
  }

  /** A power that varies goes by way of its log, since columns of exp and log are fast. */
  default Symbol pow(Symbol exponent) {
    Symbol log = exponent.isConstant() ? null : log();
    if (log != null && (!log.isConstant() || Double.isFinite(log.value()))) {
      return exponent.times(log).exp();
    }
    return apply(
        Math::pow,
        (a, b, r) -> b * Math.pow(a, b - 1),
        (a, b, r) -> a > 0 && r != 0 ? r * Math.log(a) : 0,
        exponent);
  }

  default Symbol complement() {
    return negate().plus(1);
  }

  default Symbol logistic() {
    return negate().exp().plus(1).reciprocal();
  }

  default Symbol log1pExp() {
    return logSumExp(constant(0));
  }

  default Symbol log1p() {
    return apply((a, b) -> Primitives.log1p(a), (a, b, r) -> 1 / (1 + a));
  }

  /** Returns log(1 - exp(this)). */
  default Symbol log1mExp() {
    return apply((a, b) -> Primitives.log1mExp(a), (a, b, r) -> -1 / Math.expm1(-a));
  }

  /** Returns log(1 - exp(-exp(this))). */
  default Symbol logInverseCloglog() {
    return apply(
        (a, b) -> Primitives.logInverseCloglog(a),
        (a, b, r) -> a > 700 ? 0 : Math.exp(a - Math.exp(a) - r));
  }

  default Symbol logNormalCdf() {
    return apply((a, b) -> Primitives.logNormalCdf(a), (a, b, r) -> Partials.ofLogNormalCdf(a, r));
  }

  /** Returns the log of the standard normal's mass between this and a greater number. */
  default Symbol logNormalBetween(Symbol hi) {
    return apply(
        Primitives::logNormalBetween,
        (a, b, r) -> -Math.exp(Primitives.logNormalDensity(a) - r),
        (a, b, r) -> Math.exp(Primitives.logNormalDensity(b) - r),
        hi);
  }

  default Symbol logFactorial() {
    return apply((a, b) -> Primitives.logFactorial(a), (a, b, r) -> Partials.digamma(a + 1));
  }

  /** See {@link Primitives#logRising}. */
  default Symbol logRising(Symbol n) {
    return apply(
        Primitives::logRising,
        (a, b, r) -> Partials.ofLogRising(a, b),
        (a, b, r) -> Partials.digamma(a + b) - Math.log(a),
        n);
  }

  default Symbol max(Symbol other) {
    return other.isInfinite()
        ? (other.value() < 0 ? this : other)
        : isInfinite()
            ? other.max(this)
            : apply(Math::max, (a, b, r) -> a > b ? 1 : 0, (a, b, r) -> a > b ? 0 : 1, other);
  }

  default Symbol min(Symbol other) {
    return other.isInfinite()
        ? (other.value() > 0 ? this : other)
        : isInfinite()
            ? other.min(this)
            : apply(Math::min, (a, b, r) -> a < b ? 1 : 0, (a, b, r) -> a < b ? 0 : 1, other);
  }

  /** Returns a function of this alone, whose second operand is 0. */
  default Symbol apply(DoubleBinaryOperator function, Partial derivative) {
    return apply(function, derivative, (a, b, r) -> 0, constant(0));
  }

  default Symbol abs() {
    return apply((a, b) -> Math.abs(a), (a, b, r) -> Math.signum(a));
  }

  default Symbol logGamma() {
    return apply((a, b) -> Functions.logGamma(a), (a, b, r) -> Partials.digamma(a));
  }

  /** Returns the log gamma of a distribution's shape. */
  default Symbol logGammaOfShape() {
    return require(Double.MIN_VALUE, LARGEST_SHAPE).logGamma();
  }

  /** Multiplies a logarithm by this, where none of an impossible thing counts as nothing. */
  default Symbol timesLog(Symbol log) {
    return isConstant() && value() == 0 ? this : times(log);
  }

  static Symbol sum(Symbol[] terms) {
    Symbol sum = terms[0];
    for (int k = 1; k < terms.length; k++) {
      sum = sum.plus(terms[k]);
    }
    return sum;
  }
}
