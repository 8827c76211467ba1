package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A number that stands for itself at every position of a sampler. Arithmetic on it builds a
 * formula, in which whatever is constant is worked out at once.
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

  /** Returns a constant's value. */
  double value();

  /** Returns another constant. */
  Symbol constant(double value);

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

  default Symbol complement() {
    return negate().plus(1);
  }

  default Symbol logistic() {
    return negate().exp().plus(1).reciprocal();
  }

  default Symbol log1pExp() {
    return logSumExp(constant(0));
  }

  default Symbol abs() {
    return apply((a, b) -> Math.abs(a), (a, b, r) -> Math.signum(a), (a, b, r) -> 0, constant(0));
  }

  default Symbol logGamma() {
    return apply(
        (a, b) -> Functions.logGamma(a),
        (a, b, r) -> Partials.digamma(a),
        (a, b, r) -> 0,
        constant(0));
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
    return Arrays.stream(terms).reduce(Symbol::plus).orElseThrow();
  }
}
