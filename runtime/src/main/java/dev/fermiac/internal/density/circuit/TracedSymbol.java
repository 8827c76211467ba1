package dev.fermiac.internal.density.circuit;

import dev.fermiac.spi.formula.Symbol;
import java.util.function.DoubleBinaryOperator;

/** A node of a trace, with the algebra that keeps work on data apart from work on variables. */
record TracedSymbol(Trace trace, int tapeIndex) implements Symbol {
  /** Bounds the search of a product, which may be as long as a model's loop. */
  private static final int DEEPEST_PRODUCT = 6;

  private TracedSymbol at(int node) {
    return new TracedSymbol(trace, node);
  }

  @Override
  public boolean isConstant() {
    return trace.kind(tapeIndex) == Trace.CONSTANT;
  }

  @Override
  public double value() {
    return trace.value(tapeIndex);
  }

  @Override
  public Symbol of(double value, int index) {
    return at(index == 0 ? trace.constant(value) : index);
  }

  @Override
  public Symbol log1p() {
    return apply(Operations.LOG1P);
  }

  @Override
  public Symbol plus(Symbol other) {
    if (isConstant()) {
      return other.isConstant() ? constant(value() + other.value()) : other.plus(this);
    }
    if (other.isConstant() && (other.value() == 0 || Double.isInfinite(other.value()))) {
      return other.value() == 0 ? this : other;
    }
    return at(trace.node(Trace.SUM, tapeIndex, other.tapeIndex()));
  }

  /** Zeros and ones are kept, so that the rows of a plate stay alike. */
  @Override
  public Symbol times(Symbol other) {
    if (other.isConstant()) {
      return isConstant() ? constant(value() * other.value()) : other.times(this);
    }
    return at(
        trace.node(isConstant() ? Trace.MULTIPLE : Trace.PRODUCT, tapeIndex, other.tapeIndex()));
  }

  /** Returns whether this is a positive constant times the rest, as with a weighted sd. */
  boolean scaled() {
    return trace.kind(tapeIndex) == Trace.MULTIPLE && factor() > 1e-100 && factor() < 1e100;
  }

  double factor() {
    return trace.value(trace.first(tapeIndex));
  }

  TracedSymbol rest() {
    return at(trace.second(tapeIndex));
  }

  @Override
  public Symbol reciprocal() {
    return scaled() ? rest().reciprocal().times(1 / factor()) : apply(Operations.RECIPROCAL);
  }

  @Override
  public Symbol sqrt() {
    return scaled() ? rest().sqrt().times(Math.sqrt(factor())) : apply(Operations.SQRT);
  }

  @Override
  public Symbol exp() {
    return apply(Operations.EXP);
  }

  @Override
  public Symbol log() {
    if (Operations.EXP.equals(trace.operation(tapeIndex))) {
      return at(trace.first(tapeIndex));
    }
    TracedSymbol first = at(trace.first(tapeIndex));
    if (Operations.RECIPROCAL.equals(trace.operation(tapeIndex)) && first.exponential()) {
      return first.log().negate();
    }
    if (trace.kind(tapeIndex) == Trace.PRODUCT && exponential()) {
      return first.log().plus(rest().log());
    }
    return scaled() ? rest().log().plus(Math.log(factor())) : apply(Operations.LOG);
  }

  private boolean exponential() {
    return exponential(DEEPEST_PRODUCT);
  }

  /** Returns whether this is a product or a ratio of exponentials, whose log takes no logarithm. */
  private boolean exponential(int depth) {
    Operation operation = trace.operation(tapeIndex);
    if (depth == 0 || Operations.EXP.equals(operation)) {
      return depth > 0;
    }
    TracedSymbol first = at(trace.first(tapeIndex));
    if (trace.kind(tapeIndex) == Trace.PRODUCT) {
      return first.exponential(depth - 1) && rest().exponential(depth - 1);
    }
    return scaled()
        ? rest().exponential(depth - 1)
        : Operations.RECIPROCAL.equals(operation) && first.exponential(depth - 1);
  }

  private static boolean impossible(Symbol log) {
    return log.isConstant() && log.value() == Double.NEGATIVE_INFINITY;
  }

  @Override
  public Symbol logSumExp(Symbol other) {
    return impossible(this)
        ? other
        : impossible(other) ? this : apply(Operations.LOG_SUM_EXP, other);
  }

  @Override
  public Symbol gaussianKernel(Symbol scale) {
    return apply(Operations.GAUSSIAN_KERNEL, scale.reciprocal());
  }

  @Override
  public Symbol within(double least, double greatest) {
    boolean signOnly = least >= 0 && least <= Double.MIN_VALUE && greatest >= Double.MAX_VALUE;
    if (signOnly && scaled()) {
      return rest().within(least, greatest);
    }
    Operations.Within known = trace.required.get(trace.original(tapeIndex));
    boolean certain =
        (least == Double.NEGATIVE_INFINITY && greatest == Double.POSITIVE_INFINITY)
            || (known != null && known.least() >= least && known.greatest() <= greatest);
    return certain ? constant(0) : apply(new Operations.Within(least, greatest));
  }

  @Override
  public Symbol require(double least, double greatest) {
    Symbol check = within(least, greatest);
    if (!check.isConstant()) {
      trace.addSummand(check.tapeIndex());
      trace.required.put(trace.first(check.tapeIndex()), new Operations.Within(least, greatest));
    } else if (check.value() != 0) {
      throw new UnsupportedOperationException("a constant beyond a formula's range");
    }
    return this;
  }

  @Override
  public Symbol apply(
      DoubleBinaryOperator function, Partial byFirst, Partial bySecond, Symbol second) {
    return apply(new Operations.General(function, byFirst, bySecond), second);
  }

  private Symbol apply(Operation operation) {
    return apply(operation, constant(0));
  }

  Symbol apply(Operation operation, Symbol second) {
    if (trace.kind(tapeIndex) == Trace.MULTIPLE && factor() == 0) {
      // A root or a power has no finite derivative there.
      return ((TracedSymbol) constant(0)).apply(operation, second);
    }
    return isConstant() && second.isConstant()
        ? constant(operation.at(value(), second.value(), new double[1], new double[1], 0))
        : at(trace.node(operation, tapeIndex, second.tapeIndex()));
  }
}
