package dev.fermiac.internal.exact.table;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.exact.graph.Factor;
import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One factor's table of log values: parents slowest first, then its own state if it is free. */
final class FactorTable implements Enumerator.Rows {
  final FactorScope scope;
  final double[] logValues;

  /** By row, the log of a variable's total over all its values, which is 0 unless it is flat. */
  final double[] logMasses;

  /** The factor's own values, or null if it is a factor or is observed. */
  final @Nullable Domain own;

  /** The rows on which the model's code failed, which hold negative infinity. */
  final BitSet failedRows = new BitSet(0);

  @Nullable RuntimeException failure;

  /** Whether every row sums to 1 over the own states. */
  boolean normalized;

  /** Whether some row needs a value that {@link #own} does not have. */
  boolean outgrown;

  private final Enumerator enumerator;
  private final int states;
  private double observed;

  FactorTable(FactorScope scope, @Nullable Domain own, Enumerator enumerator) {
    this.scope = scope;
    this.own = own;
    this.enumerator = enumerator;
    states = own == null ? 1 : own.size();
    logMasses = new double[(int) enumerator.rows(scope)];
    logValues = new double[logMasses.length * states];
  }

  /** Returns the slots that the table ranges over. */
  int[] slots() {
    int[] slots = Arrays.copyOf(scope.parents, scope.parents.length + (own == null ? 0 : 1));
    if (own != null) {
      slots[slots.length - 1] = scope.slot;
    }
    return slots;
  }

  int states() {
    return states;
  }

  void fill(IntToDoubleFunction constants) {
    observed = own == null && scope.slot >= 0 ? constants.applyAsDouble(scope.slot) : 0;
    failedRows.clear();
    failure = null;
    normalized = own != null;
    outgrown = false;
    enumerator.enumerate(scope, constants, this);
  }

  @Override
  public void take(int row, int particle) {
    for (int state = 0; state < states; state++) {
      double logValue =
          enumerator.logValue(scope, particle, own == null ? observed : own.value(state));
      if (Math.abs(logValue) > Factor.LARGEST_LOG && Double.isFinite(logValue)) {
        throw new IllegalArgumentException(
            "its log density is "
                + logValue
                + ", which is too large to add up. Check the data for a value far out of scale");
      }
      logValues[row * states + state] = logValue;
    }
    logMasses[row] = enumerator.logMass(scope, particle);
    normalized &= logMasses[row] == 0;
    if (own != null && scope.node.kind() == Kind.INT) {
      outgrown |=
          scope.node.role() == Role.DERIVED
              ? own.state(enumerator.value(scope.slot, particle)) < 0
              : !own.spans(enumerator.law(particle));
    }
  }

  @Override
  public void fail(int row, RuntimeException e) {
    Arrays.fill(logValues, row * states, (row + 1) * states, Double.NEGATIVE_INFINITY);
    failedRows.set(row);
    failure = failure == null ? e : failure;
    normalized = false;
  }

  /**
   * Makes the failed rows possible again, so that a posterior can show whether they are reached.
   */
  void keepFailedRows() {
    for (int row = failedRows.nextSetBit(0); row >= 0; row = failedRows.nextSetBit(row + 1)) {
      Arrays.fill(logValues, row * states, (row + 1) * states, 0);
    }
  }

  InferenceException error(Layout layout) {
    RuntimeException cause = requireNonNull(failure);
    return ModelErrors.in(layout.name(scope.node, scope.element), cause);
  }
}
