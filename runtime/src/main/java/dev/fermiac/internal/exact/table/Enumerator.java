package dev.fermiac.internal.exact.table;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.eval.block.VectorSteps;
import dev.fermiac.internal.exact.plan.Domain;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates a factor at every combination of its scope, a block of rows at a time. */
public final class Enumerator {
  /** Receives the rows. It may be called again for rows that it has seen, after a failure. */
  public interface Rows {
    /** Takes one row, for which the block holds this particle's values. */
    void take(int row, int particle);

    /** Hears that the model's code failed on a row. */
    void fail(int row, RuntimeException failure);
  }

  private static final int BATCH = 64;

  private final Program program;
  private final Layout layout;
  private final Block block;
  private final BlockEvaluator evaluator;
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
    evaluator = new BlockEvaluator(program.kernel(), block, new BlockRng());
  }

  Domain domain(int slot) {
    return requireNonNull(domains[slot]);
  }

  public double rows(FactorScope scope) {
    double rows = 1;
    for (int parent : scope.parents) {
      rows *= domain(parent).size();
    }
    return rows;
  }

  public void enumerate(FactorScope scope, IntToDoubleFunction constants, Rows sink) {
    int rows = (int) rows(scope);
    table = program.table(scope.node, scope.element);
    if (scope.node != previous) {
      previous = scope.node;
      evaluator.invalidateArrays();
    }
    block.start(Math.min(rows, block.capacity()));
    for (int slot : scope.constants) {
      block.fill(slot, constants.applyAsDouble(slot));
      evaluator.refresh(slot);
    }
    for (int first = 0; first < rows; first += block.capacity()) {
      int count = Math.min(block.capacity(), rows - first);
      try {
        evaluate(scope, first, count, sink);
      } catch (RuntimeException e) {
        findFailures(scope, first, count, sink);
      }
    }
  }

  private void findFailures(FactorScope scope, int first, int count, Rows sink) {
    for (int row = first; row < first + count; row++) {
      try {
        evaluate(scope, row, 1, sink);
      } catch (RuntimeException e) {
        sink.fail(row, e);
      }
    }
  }

  private void evaluate(FactorScope scope, int first, int count, Rows sink) {
    block.start(count);
    for (int k = scope.parents.length - 1, stride = 1; k >= 0; k--) {
      Domain domain = domain(scope.parents[k]);
      int[] column = block.ints(scope.parents[k]);
      for (int p = 0; p < count; p++) {
        column[p] = domain.value((first + p) / stride % domain.size());
      }
      evaluator.refresh(scope.parents[k]);
      stride *= domain.size();
    }
    for (int slot : scope.between) {
      Node derived = layout.owner(slot);
      evaluator.value(derived, layout.element(slot));
      for (int part = 0; part < layout.valueSize(derived, layout.element(slot)); part++) {
        evaluator.refresh(slot + part);
      }
    }
    if (table == null) {
      switch (scope.node.role()) {
        case FACTOR -> factor = evaluator.factor(scope.node, scope.element);
        case DERIVED -> evaluator.value(scope.node, scope.element);
        default -> cpds = evaluator.distribution(scope.node, scope.element);
      }
    }
    for (int p = 0; p < count; p++) {
      sink.take(first + p, p);
    }
  }

  /** Returns a derived slot's value in the row being taken. */
  public double value(int slot, int particle) {
    return block.get(slot, particle);
  }

  Law law(int particle) {
    return requireNonNull(cpds).law(particle);
  }

  /** Returns the log of the factor's total over its own values, in the row being taken. */
  double logMass(FactorScope scope, int particle) {
    return table == null && scope.node.role() == Role.VARIABLE ? law(particle).logMass() : 0;
  }

  /** Returns the log of the factor in the row being taken, with this value for its own slot. */
  double logValue(FactorScope scope, int particle, double own) {
    if (table != null) {
      int row = 0;
      for (int k = 0; k < scope.node.argumentCount(); k++) {
        int state = block.ints(layout.argumentSlot(scope.node, scope.element, k))[particle];
        row = row * scope.node.argument(k).parent().states().size() + state;
      }
      return table.logValues((int) own)[row];
    }
    return switch (scope.node.role()) {
      case FACTOR -> factor[particle];
      case DERIVED -> value(scope.slot, particle) == own ? 0 : Double.NEGATIVE_INFINITY;
      default ->
          scope.node.valueRank() > 0
              ? vectors.logDensity(law(particle), scope.slot, particle)
              : KernelChecks.logDensity(law(particle), own);
    };
  }
}
