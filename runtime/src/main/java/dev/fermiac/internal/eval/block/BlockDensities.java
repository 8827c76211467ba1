package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;

/** Gives the log of any element's term for a block of particles, without changing their weights. */
public final class BlockDensities {
  private final Program program;
  private final Block block;
  private final BlockEvaluator evaluator;
  private final TableSteps tables;
  private final VectorSteps vectors;
  private final ScalarSteps scalars;
  private final double[] out;

  public BlockDensities(Program program, ForwardPass forward) {
    this.program = program;
    block = forward.block();
    evaluator = forward.evaluator();
    tables = new TableSteps(block, forward.randomness());
    vectors = new VectorSteps(block);
    scalars = new ScalarSteps(block);
    out = scalars.logDensities;
  }

  /**
   * Returns a column that holds until the next call. A derived value's term says whether it has the
   * value.
   *
   * @param value the element's value, or NaN for the one in the evidence or else in the block
   */
  public double[] of(Node node, int element, double value, Evidence evidence) {
    if (node.role() == Role.FACTOR) {
      return evaluator.factor(node, element);
    }
    int slot = block.layout().slot(node, element);
    double fixed = Double.isNaN(value) ? evidence.value(slot) : value;
    Table table = program.table(node, element);
    if (node.role() == Role.DERIVED) {
      evaluator.value(node, element);
      scalars.require(slot, fixed);
    } else if (node.valueRank() > 0) {
      vectors.logDensity(evaluator.distribution(node, element), slot, evidence, 1, out);
    } else if (table != null) {
      if (!Double.isNaN(fixed)) {
        block.fill(slot, fixed);
      }
      tables.logDensity(table, node, element, block.ints(slot), out);
    } else {
      scalars.logDensity(evaluator.distribution(node, element), slot, fixed);
    }
    return out;
  }

  /** Returns the log of a scalar variable's integral, in a column that holds as long. */
  public double[] masses(Node node, int element) {
    Cpds cpds = evaluator.distribution(node, element);
    for (int p = 0; p < block.count(); p++) {
      out[p] = cpds.law(p).logMass();
      if (out[p] == Double.POSITIVE_INFINITY) {
        throw ForwardPass.improper(node);
      }
    }
    return out;
  }
}
