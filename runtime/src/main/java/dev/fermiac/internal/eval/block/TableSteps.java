package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** Draws and weighs the nodes that are tables. */
public final class TableSteps {
  /**
   * An observation has been explained once the samples' probabilities of it add up to this many
   * times the best possible. One more sample could then change the total by only a twentieth.
   */
  public static final double EXPLAINED = 20;

  private final Block block;
  private final Layout layout;
  private final BlockRng random;
  private final int[] zeros;
  private final int[] combined;
  private final int[] randomInts;

  /**
   * By node, each parent's slot for the first element and its number of states. The columns push
   * the graph itself out of the cache.
   */
  private final int[] @Nullable [] parents;

  TableSteps(Block block, BlockRng random) {
    this.block = block;
    this.random = random;
    layout = block.layout();
    parents = new int[layout.graph().nodes().size()][];
    zeros = new int[block.capacity()];
    combined = new int[block.capacity()];
    randomInts = new int[block.capacity()];
  }

  private int[] rows(Node node, int element) {
    int[] own = parents(node);
    int[] rows = zeros;
    for (int k = 0; k < own.length; k += 2) {
      int[] parent = block.ints(element == 0 ? own[k] : layout.argumentSlot(node, element, k / 2));
      if (k > 0) {
        Columns.current().combine(rows, own[k + 1], parent, combined, block.count());
      }
      rows = k == 0 ? parent : combined;
    }
    return rows;
  }

  private int[] parents(Node node) {
    int[] own = parents[node.id()];
    if (own == null) {
      own = new int[2 * node.argumentCount()];
      for (int k = 0; k < node.argumentCount(); k++) {
        own[2 * k] = layout.argumentSlot(node, 0, k);
        own[2 * k + 1] = node.argument(k).parent().states().size();
      }
      parents[node.id()] = own;
    }
    return own;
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
