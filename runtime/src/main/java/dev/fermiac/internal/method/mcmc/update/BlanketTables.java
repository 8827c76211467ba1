package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables in one finite variable's blanket, laid out by its state. All chains share them. */
public final class BlanketTables {
  /** With more, a product would often underflow. */
  private static final int MOST_TABLES = 40;

  final int slot;
  final int states;

  /** For each table: its entries, with this variable's state fastest. */
  final double[][] entries;

  /** For each table: the other slots that index it, each followed by its stride. */
  private final int[][] indices;

  final int[] terms;

  private BlanketTables(int slot, int states, int tables) {
    terms = new int[tables];
    this.slot = slot;
    this.states = states;
    entries = new double[tables][];
    indices = new int[tables][];
  }

  /**
   * Returns null unless every term of the blanket is a table, and they are not too large to copy.
   */
  public static @Nullable BlanketTables of(Terms terms, int term, MarkovBlanket blanket) {
    blanket.of(term);
    BlanketTables plan =
        new BlanketTables(
            terms.slot(term), terms.node(term).states().size(), blanket.densities.size());
    for (int k = 0; k < plan.entries.length; k++) {
      int reader = blanket.densities.get(k);
      Table table = terms.program.table(terms.node(reader), terms.element(reader));
      if (table == null || blanket.derived.size() > 0 || plan.entries.length > MOST_TABLES) {
        return null;
      }
      plan.add(k, terms, reader, table);
    }
    return plan;
  }

  /** Multiplies the rows that these values choose, and returns the total. */
  double multiply(double[][] entries, double[] values, double[] weights) {
    double total = 0;
    for (int k = 0; k < entries.length; k++) {
      int[] index = indices[k];
      int at = 0;
      for (int a = 0; a < index.length; a += 2) {
        at += ((int) values[index[a]]) * index[a + 1];
      }
      total = 0;
      for (int state = 0; state < states; state++) {
        weights[state] = k == 0 ? entries[k][at + state] : weights[state] * entries[k][at + state];
        total += weights[state];
      }
    }
    return total;
  }

  /**
   * Works the conditional out for every state of the blanket, unless that takes too many entries or
   * tempering changes it.
   */
  public @Nullable ConditionalTable tabulate(State pilot, long mostEntries) {
    if (pilot.temperature() != null && Arrays.stream(terms).anyMatch(pilot.terms::constrains)) {
      return null;
    }
    Layout layout = pilot.terms.layout;
    int[] blanket =
        Arrays.stream(indices)
            .flatMapToInt(index -> IntStream.range(0, index.length / 2).map(a -> index[2 * a]))
            .filter(other -> !pilot.terms.evidence.known(other))
            .distinct()
            .toArray();
    int[] strides = new int[blanket.length];
    double size = 1;
    for (int b = 0; b < blanket.length; b++) {
      strides[b] = (int) size;
      size *= layout.owner(blanket[b]).states().size();
    }
    double reach =
        Arrays.stream(entries)
            .mapToDouble(
                table ->
                    Arrays.stream(table)
                        .filter(entry -> entry > 0)
                        .map(entry -> Math.abs(Math.log10(entry)))
                        .max()
                        .orElse(0))
            .sum();
    if (size * states > mostEntries || reach > 280) {
      return null;
    }
    ConditionalTable lookup = new ConditionalTable(slot, states, blanket, strides, (int) size);
    double[] saved = Arrays.stream(blanket).mapToDouble(other -> pilot.values[other]).toArray();
    double[] weights = new double[states];
    for (int at = 0; at < size; at++) {
      for (int b = 0; b < blanket.length; b++) {
        pilot.values[blanket[b]] = at / strides[b] % layout.owner(blanket[b]).states().size();
      }
      lookup.setRow(at, weights, multiply(entries, pilot.values, weights));
    }
    for (int b = 0; b < blanket.length; b++) {
      pilot.values[blanket[b]] = saved[b];
    }
    return lookup;
  }

  private void add(int k, Terms terms, int reader, Table table) {
    this.terms[k] = reader;
    Node node = terms.node(reader);
    int parents = node.argumentCount();
    int[] slots = new int[parents + (node.role() == Role.FACTOR ? 0 : 1)];
    Arrays.setAll(
        slots,
        a ->
            a < parents
                ? terms.layout.argumentSlot(node, terms.element(reader), a)
                : terms.slot(reader));
    int[] strides = new int[slots.length];
    IntList index = new IntList();
    for (int a = slots.length - 1, stride = states; a >= 0; a--) {
      strides[a] = slots[a] == slot ? 1 : stride;
      if (slots[a] != slot) {
        index.add(slots[a]);
        index.add(stride);
        stride *= terms.layout.owner(slots[a]).states().size();
      }
    }
    indices[k] = index.toArray();
    entries[k] = new double[table.rows() * table.states()];
    for (int entry = 0; entry < entries[k].length; entry++) {
      int at = 0;
      for (int a = slots.length - 1, rest = entry; a >= 0; a--) {
        int radix = terms.layout.owner(slots[a]).states().size();
        at += rest % radix * strides[a];
        rest /= radix;
      }
      entries[k][at] = table.values(entry % table.states())[entry / table.states()];
    }
  }
}
