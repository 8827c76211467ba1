package dev.fermiac.internal.discrete;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.finite.Factor;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.particle.Mishaps;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A piece with its table of log values: parents slowest first, then its own state if it is free.
 */
final class Term implements Enumerator.Rows {
  final Piece piece;
  final double[] logValues;

  /** By row, the log of a variable's total over all its values, which is 0 unless it is flat. */
  final double[] logMasses;

  /** The piece's own values, or null if it is a factor or is observed. */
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

  Term(Piece piece, @Nullable Domain own, Enumerator enumerator) {
    this.piece = piece;
    this.own = own;
    this.enumerator = enumerator;
    states = own == null ? 1 : own.size();
    logMasses = new double[(int) enumerator.rows(piece)];
    logValues = new double[logMasses.length * states];
  }

  /** Returns the slots that the table ranges over. */
  int[] scope() {
    int[] scope = Arrays.copyOf(piece.parents, piece.parents.length + (own == null ? 0 : 1));
    if (own != null) {
      scope[scope.length - 1] = piece.slot;
    }
    return scope;
  }

  int states() {
    return states;
  }

  void fill(IntToDoubleFunction constants) {
    observed = own == null && piece.slot >= 0 ? constants.applyAsDouble(piece.slot) : 0;
    failedRows.clear();
    failure = null;
    normalized = own != null;
    outgrown = false;
    enumerator.enumerate(piece, constants, this);
  }

  @Override
  public void take(int row, int particle) {
    for (int state = 0; state < states; state++) {
      double logValue =
          enumerator.logValue(piece, particle, own == null ? observed : own.value(state));
      if (Math.abs(logValue) > Factor.LARGEST_LOG && Double.isFinite(logValue)) {
        throw new IllegalArgumentException(
            "its log density is "
                + logValue
                + ", which is too large to add up. Check the data for a value far out of scale");
      }
      logValues[row * states + state] = logValue;
    }
    logMasses[row] = enumerator.logMass(piece, particle);
    normalized &= logMasses[row] == 0;
    if (own != null && piece.node.kind() == Kind.INT) {
      outgrown |=
          piece.node.role() == Role.DERIVED
              ? own.state(enumerator.value(piece.slot, particle)) < 0
              : enumerator.law(particle).lower() < own.value(0)
                  || enumerator.law(particle).upper() > own.value(states - 1);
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
    return Mishaps.in(layout.name(piece.node, piece.element), cause);
  }
}
