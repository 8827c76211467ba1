package dev.fermiac.internal.eval.binding;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Table;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** Turns a finite variable's method into tables, by calling it for each combination of parents. */
public final class Tabulator {
  /** Beyond this, making the tables could cost more than a run saves. */
  private static final long MOST_ENTRIES = 1 << 16;

  private final Layout layout;
  private final Block block;
  private final BlockEvaluator evaluator;

  Tabulator(Layout layout, Kernel kernel) {
    this.layout = layout;
    block = new Block(layout, Columns.LANES);
    evaluator = new BlockEvaluator(kernel, block, new BlockRng());
  }

  /** Returns one table for each element, or one for them all, or none if tables cannot serve. */
  Table[] tabulate(Node node) {
    double[] given = node.givenTable();
    int states = node.states().size();
    if (given != null) {
      return new Table[] {new Table(given, Math.max(1, states), node.role() == Role.VARIABLE)};
    }
    int rows = rows(node);
    Table[] tables = new Table[rows == 0 ? 0 : layout.elements(node)];
    for (int element = 0; element < tables.length; element++) {
      double[] entries = entries(node, element, rows);
      if (entries == null) {
        return new Table[0];
      }
      tables[element] = new Table(entries, states, true);
    }
    return tables;
  }

  private int rows(Node node) {
    if (node.role() != Role.VARIABLE || !node.kind().finite()) {
      return 0;
    }
    double rows = 1;
    for (int k = 0; k < node.argumentCount(); k++) {
      Node.Argument argument = node.argument(k);
      boolean scalar = !argument.whole() && argument.parent().valueRank() == 0;
      rows *= scalar ? argument.parent().states().size() : 0;
    }
    return rows * node.states().size() * layout.elements(node) <= MOST_ENTRIES ? (int) rows : 0;
  }

  /** Returns how many rows on end agree in their inputs, which a kernel reads once for a block. */
  private static int rowsPerInput(Node node, int rows) {
    int run = 1;
    for (int k = node.argumentCount() - 1; k >= 0; k--) {
      if (node.argument(k).parent().role() == Role.INPUT) {
        return run;
      }
      run *= node.argument(k).parent().states().size();
    }
    return rows;
  }

  private double @Nullable [] entries(Node node, int element, int rows) {
    int states = node.states().size();
    double[] entries = new double[rows * states];
    int run = rowsPerInput(node, rows);
    for (int first = 0; first < rows; first += block.count()) {
      block.start(Math.min(block.capacity(), run - first % run));
      for (int k = node.argumentCount() - 1, stride = 1; k >= 0; k--) {
        int radix = node.argument(k).parent().states().size();
        int[] column = block.ints(layout.argumentSlot(node, element, k));
        for (int p = 0; p < block.count(); p++) {
          column[p] = (first + p) / stride % radix;
        }
        stride *= radix;
      }
      try {
        Cpds cpds = evaluator.distribution(node, element);
        for (int p = 0; p < block.count(); p++) {
          Law law = cpds.law(p);
          if (law.logMass() != 0) {
            return null;
          }
          for (int state = 0; state < states; state++) {
            entries[(first + p) * states + state] = Math.exp(law.logDensity(state));
          }
        }
      } catch (RuntimeException e) {
        // These parents may be impossible. If a run does reach them, it reports the failure.
        return null;
      }
    }
    return entries;
  }
}
