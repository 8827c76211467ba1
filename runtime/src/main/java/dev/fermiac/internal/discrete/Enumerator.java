package dev.fermiac.internal.discrete;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.column.Randomness;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Cpds;
import dev.fermiac.internal.particle.Evaluator;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.particle.Table;
import dev.fermiac.internal.particle.VectorSteps;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates a piece for every combination of its parents, a block of rows at a time. */
final class Enumerator {
  /** Receives the rows. It may be called again for rows that it has seen, after a failure. */
  interface Rows {
    /** Takes one row, for which the block holds this particle's values. */
    void take(int row, int particle);

    /** Hears that the model's code failed on a row. */
    void fail(int row, RuntimeException failure);
  }

  private static final int BATCH = 64;

  private final Program program;
  private final Layout layout;
  private final Block block;
  private final Evaluator evaluator;
  private final VectorSteps vectors;
  private final @Nullable Domain[] domains;
  private @Nullable Cpds cpds;
  private double[] factor = {};
  private @Nullable Table table;
  private @Nullable Node previous;

  Enumerator(Program program, @Nullable Domain[] domains) {
    this.program = program;
    this.domains = domains;
    layout = program.layout();
    // Every slot that is read gets a column, so a large model gets short ones.
    block = new Block(layout, layout.slots() > 1 << 14 ? Columns.LANES : BATCH);
    vectors = new VectorSteps(block);
    evaluator = new Evaluator(program.kernel(), block, new Randomness());
  }

  Domain domain(int slot) {
    return requireNonNull(domains[slot]);
  }

  double rows(Piece piece) {
    double rows = 1;
    for (int parent : piece.parents) {
      rows *= domain(parent).size();
    }
    return rows;
  }

  void enumerate(Piece piece, IntToDoubleFunction constants, Rows sink) {
    int rows = (int) rows(piece);
    table = program.table(piece.node, piece.element);
    if (piece.node != previous) {
      previous = piece.node;
      evaluator.invalidateArrays();
    }
    block.start(Math.min(rows, block.capacity()));
    for (int slot : piece.constants) {
      block.fill(slot, constants.applyAsDouble(slot));
      evaluator.refresh(slot);
    }
    for (int first = 0; first < rows; first += block.capacity()) {
      int count = Math.min(block.capacity(), rows - first);
      try {
        evaluate(piece, first, count, sink);
      } catch (RuntimeException e) {
        findFailures(piece, first, count, sink);
      }
    }
  }

  private void findFailures(Piece piece, int first, int count, Rows sink) {
    for (int row = first; row < first + count; row++) {
      try {
        evaluate(piece, row, 1, sink);
      } catch (RuntimeException e) {
        sink.fail(row, e);
      }
    }
  }

  private void evaluate(Piece piece, int first, int count, Rows sink) {
    block.start(count);
    for (int k = piece.parents.length - 1, stride = 1; k >= 0; k--) {
      Domain domain = domain(piece.parents[k]);
      int[] column = block.ints(piece.parents[k]);
      for (int p = 0; p < count; p++) {
        column[p] = domain.value((first + p) / stride % domain.size());
      }
      evaluator.refresh(piece.parents[k]);
      stride *= domain.size();
    }
    for (int slot : piece.between) {
      Node derived = layout.owner(slot);
      evaluator.value(derived, layout.element(slot));
      for (int part = 0; part < layout.valueSize(derived); part++) {
        evaluator.refresh(slot + part);
      }
    }
    if (table == null) {
      switch (piece.node.role()) {
        case FACTOR -> factor = evaluator.factor(piece.node, piece.element);
        case DERIVED -> evaluator.value(piece.node, piece.element);
        default -> cpds = evaluator.distribution(piece.node, piece.element);
      }
    }
    for (int p = 0; p < count; p++) {
      sink.take(first + p, p);
    }
  }

  /** Returns a derived slot's value in the row being taken. */
  double value(int slot, int particle) {
    return block.get(slot, particle);
  }

  Law law(int particle) {
    return requireNonNull(cpds).law(particle);
  }

  /** Returns the log of the piece's total over its own values, in the row being taken. */
  double logMass(Piece piece, int particle) {
    return table == null && piece.node.role() == Role.VARIABLE ? law(particle).logMass() : 0;
  }

  /** Returns the log of the piece in the row being taken, with this value for its own slot. */
  double logValue(Piece piece, int particle, double own) {
    if (table != null) {
      int row = 0;
      for (int k = 0; k < piece.node.argumentCount(); k++) {
        int state = block.ints(layout.argumentSlot(piece.node, piece.element, k))[particle];
        row = row * piece.node.argument(k).parent().states().size() + state;
      }
      return table.logValues((int) own)[row];
    }
    return switch (piece.node.role()) {
      case FACTOR -> factor[particle];
      case DERIVED -> value(piece.slot, particle) == own ? 0 : Double.NEGATIVE_INFINITY;
      default ->
          piece.node.valueRank() > 0
              ? vectors.logDensity(law(particle), piece.slot, particle)
              : Cpds.checked(law(particle), own);
    };
  }
}
