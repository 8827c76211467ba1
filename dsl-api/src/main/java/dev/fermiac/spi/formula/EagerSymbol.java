package dev.fermiac.spi.formula;

import dev.fermiac.dsl.Functions;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;

/**
 * A symbol with a value. Arithmetic on it is done at once and recorded on a tape, so a formula
 * gives derivatives too.
 */
final class EagerSymbol implements Symbol {
  private final Evaluation evaluation;
  private final Recorder tape;
  private Symbol[][] arrays = {};
  private double value;
  private int tapeIndex;

  EagerSymbol(Evaluation evaluation, Recorder tape) {
    this.evaluation = evaluation;
    this.tape = tape;
  }

  EagerSymbol set(double value, int tapeIndex) {
    this.value = value;
    this.tapeIndex = tapeIndex;
    return this;
  }

  private Symbol unary(double result, double partial) {
    tape.add(tapeIndex, partial);
    return evaluation.symbol(result, tape.close());
  }

  private Symbol binary(double result, double partial, Symbol other, double otherPartial) {
    tape.add(other.tapeIndex(), otherPartial);
    return unary(result, partial);
  }

  @Override
  public int tapeIndex() {
    return tapeIndex;
  }

  @Override
  public boolean isConstant() {
    return tapeIndex == 0;
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public boolean hasValue() {
    return true;
  }

  @Override
  public Recorder recorder() {
    return tape;
  }

  @Override
  public Symbol of(double number, int index) {
    return evaluation.symbol(number, index);
  }

  @Override
  public Symbol[] array(int length) {
    return evaluation.borrow().own(length);
  }

  /** Each symbol in the pool keeps an array of each length that was asked of it. */
  private Symbol[] own(int length) {
    for (Symbol[] array : arrays) {
      if (array.length == length) {
        return array;
      }
    }
    arrays = Arrays.copyOf(arrays, arrays.length + 1);
    arrays[arrays.length - 1] = new Symbol[length];
    return arrays[arrays.length - 1];
  }

  @Override
  public Symbol plus(Symbol other) {
    return binary(value + other.value(), 1, other, 1);
  }

  @Override
  public Symbol plus(double other) {
    return evaluation.symbol(value + other, tapeIndex);
  }

  @Override
  public Symbol minus(Symbol other) {
    return binary(value - other.value(), 1, other, -1);
  }

  @Override
  public Symbol times(Symbol other) {
    return binary(value * other.value(), other.value(), other, value);
  }

  @Override
  public Symbol times(double other) {
    return unary(value * other, other);
  }

  @Override
  public Symbol over(Symbol other) {
    double ratio = value / other.value();
    return binary(ratio, 1 / other.value(), other, -ratio / other.value());
  }

  @Override
  public Symbol reciprocal() {
    return unary(1 / value, -1 / value / value);
  }

  @Override
  public Symbol sqrt() {
    double root = Math.sqrt(value);
    return unary(root, 0.5 / root);
  }

  @Override
  public Symbol exp() {
    double exp = Math.exp(value);
    return unary(exp, exp);
  }

  @Override
  public Symbol log() {
    return unary(Math.log(value), 1 / value);
  }

  @Override
  public Symbol logistic() {
    double p = Functions.logistic(value);
    return unary(p, p * (value > 0 ? Functions.logistic(-value) : 1 - p));
  }

  @Override
  public Symbol logSumExp(Symbol other) {
    double total = Functions.logSumExp(value, other.value());
    return binary(total, Math.exp(value - total), other, Math.exp(other.value() - total));
  }

  @Override
  public Symbol gaussianKernel(Symbol scale) {
    double z = value / scale.value();
    return binary(-0.5 * z * z, -z / scale.value(), scale, z * z / scale.value());
  }

  @Override
  public Symbol within(double least, double greatest) {
    return constant(value >= least && value <= greatest ? 0 : Double.NEGATIVE_INFINITY);
  }

  @Override
  public Symbol require(double least, double greatest) {
    evaluation.holds &= value >= least && value <= greatest;
    return this;
  }

  @Override
  public Symbol apply(
      DoubleBinaryOperator function, Partial byFirst, Partial bySecond, Symbol second) {
    double other = second.value();
    double result = function.applyAsDouble(value, other);
    return binary(
        result,
        isConstant() ? 0 : byFirst.at(value, other, result),
        second,
        second.isConstant() ? 0 : bySecond.at(value, other, result));
  }
}
