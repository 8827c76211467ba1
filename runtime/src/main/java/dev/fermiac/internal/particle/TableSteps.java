package dev.fermiac.internal.particle;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.column.Randomness;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;

/** Draws and weighs the nodes that are tables. */
public final class TableSteps {
  /**
   * An observation has been explained once the samples' probabilities of it add up to this many
   * times the best possible. One more sample could then change the total by only a twentieth.
   */
  public static final double EXPLAINED = 20;

  private final Block block;
  private final Layout layout;
  private final Randomness random;
  private final int[] zeros;
  private final int[] combined;
  private final int[] randomInts;

  TableSteps(Block block, Randomness random) {
    this.block = block;
    this.random = random;
    layout = block.layout();
    zeros = new int[block.capacity()];
    combined = new int[block.capacity()];
    randomInts = new int[block.capacity()];
  }

  private int[] rows(Node node, int element) {
    int[] rows = zeros;
    for (int k = 0; k < node.argumentCount(); k++) {
      int[] parent = block.ints(layout.argumentSlot(node, element, k));
      if (k > 0) {
        int radix = node.argument(k).parent().states().size();
        Columns.current().combine(rows, radix, parent, combined, block.count());
      }
      rows = k == 0 ? parent : combined;
    }
    return rows;
  }

  /** Returns each particle's row. */
  int[] draw(Table table, Node node, int element, int[] out) {
    random.ints(randomInts, block.count());
    int[] rows = rows(node, element);
    Columns.current().pick(table.thresholds(), table.rows(), rows, randomInts, out, block.count());
    return rows;
  }

  /**
   * Weighs by one state. Returns {@code explained} plus the samples' probabilities, up to enough.
   */
  double weigh(Table table, Node node, int element, int state, double explained) {
    int[] rows = rows(node, element);
    Columns.current().addLookup(table.logValues(state), rows, block.logWeights(), block.count());
    double[] values = table.values(state);
    double enough = EXPLAINED * table.greatest(state);
    for (int p = 0; p < block.count() && explained < enough; p++) {
      explained += values[rows[p]];
    }
    return explained;
  }

  /** Writes the log probability of each particle's own state. */
  void logDensity(Table table, Node node, int element, int[] states, double[] out) {
    int[] rows = rows(node, element);
    for (int p = 0; p < block.count(); p++) {
      out[p] = table.logValues(states[p])[rows[p]];
    }
  }
}
