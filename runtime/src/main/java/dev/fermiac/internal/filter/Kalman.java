package dev.fermiac.internal.filter;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.particle.Block;
import dev.fermiac.internal.particle.Cpds;
import dev.fermiac.internal.particle.Evaluator;
import dev.fermiac.internal.particle.Sweep;
import dev.fermiac.internal.state.Ints;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Kalman filter in each particle of a block. It finds its coefficients by running the model's own
 * code.
 */
final class Kalman {
  /** A power of two, so large that the offset costs a slope none of its digits. */
  private static final double PROBE = 0x1p60;

  private static final int SPARE_NOISES = 8;

  /** By row, its slot. */
  final Ints slots = new Ints();

  private final Sweep sweep;
  private final Block block;
  private final Layout layout;
  private final Evaluator evaluator;
  private final Evidence evidence;
  private final int[] next;
  private final boolean keepsPrevious;
  private final Root root;

  /** By slot, its row or -1. */
  private final int[] rows;

  private final Ints order = new Ints();
  private final List<double[]> offsets = new ArrayList<>();
  private final double[] column;
  private final double[] logDensities;
  private @Nullable Cpds latest;

  Kalman(Sweep sweep, Evidence evidence, int[] next, boolean keepsPrevious) {
    this.sweep = sweep;
    this.evidence = evidence;
    this.next = next;
    this.keepsPrevious = keepsPrevious;
    block = sweep.block();
    layout = block.layout();
    evaluator = sweep.evaluator();
    root = new Root(block.capacity());
    rows = new int[layout.slots()];
    column = new double[block.capacity()];
    logDensities = new double[block.capacity()];
  }

  boolean holds(int slot) {
    return rows[slot] >= 0;
  }

  int size() {
    return root.size;
  }

  void load(Cloud from, int[] ancestors, int start) {
    Arrays.fill(rows, -1);
    slots.clear();
    root.n = block.count();
    root.size = root.noises = 0;
    for (int row = 0; row < from.rows.size() && next[from.rows.get(row)] >= 0; row++) {
      root.addNoise();
      name(root.addRow(), next[from.rows.get(row)]);
      Cloud.gather(from.normal.get(Cloud.mean(row)), ancestors, start, root.mean(row), root.n);
      for (int noise = 0; noise <= row; noise++) {
        Cloud.gather(
            from.normal.get(Cloud.mean(row) + 1 + noise),
            ancestors,
            start,
            root.factor(row, noise),
            root.n);
      }
    }
  }

  private void name(int row, int slot) {
    rows[slot] = row;
    slots.add(slot);
  }

  /** Gives an element rows of its own. Takes the slots of the rows that it reads. */
  void add(Node node, int element, Ints parents) {
    int first = append(node, element, parents);
    for (int k = 0; k < layout.valueSize(node); k++) {
      name(first + k, layout.slot(node, element) + k);
    }
  }

  /**
   * Conditions on a normal element: on its observation, or else on a draw from what is predicted
   * for it.
   */
  void condition(Node node, int element, Ints parents) {
    int first = append(node, element, parents);
    int slot = layout.slot(node, element);
    for (int row = root.size - 1; row >= first; row--) {
      int own = slot + row - first;
      if (evidence.known(own)) {
        Arrays.fill(column, 0, root.n, evidence.value(own));
        root.condition(row, column, logDensities);
        block.weigh(logDensities);
      } else {
        sweep.randomness().normals(block.reals(own), root.n);
        root.draw(row, block.reals(own));
        root.condition(row, block.reals(own), logDensities);
      }
      root.size--;
    }
    if (root.noises > root.size + SPARE_NOISES) {
      root.compress();
    }
  }

  /** Adds an element's rows, and returns the first. */
  private int append(Node node, int element, Ints parents) {
    int size = layout.valueSize(node);
    int first = root.size;
    for (int k = 0; k < parents.size(); k++) {
      set(parents.get(k), 0);
    }
    evaluate(node, element);
    for (int k = 0; k < size; k++) {
      if (offsets.size() == k) {
        offsets.add(new double[block.capacity()]);
      }
      readMean(node, element, k, offsets.get(k));
      System.arraycopy(offsets.get(k), 0, root.mean(root.addRow()), 0, root.n);
    }
    if (latest != null) {
      addNoise(latest, first, node.valueRank() > 0);
    }
    for (int parent = 0; parent < parents.size(); parent++) {
      set(parents.get(parent), PROBE);
      evaluate(node, element);
      for (int k = 0; k < size; k++) {
        readMean(node, element, k, column);
        toSlopes(column, offsets.get(k), root.n);
        root.addMultiple(first + k, column, rows[parents.get(parent)]);
      }
      set(parents.get(parent), 0);
    }
    return first;
  }

  private static void toSlopes(double[] means, double[] offsets, int n) {
    for (int p = 0; p < n; p++) {
      means[p] = (means[p] - offsets[p]) * (1 / PROBE);
    }
  }

  private void set(int slot, double value) {
    block.fill(slot, value);
    evaluator.refresh(slot);
  }

  private void evaluate(Node node, int element) {
    latest = node.role() == Role.VARIABLE ? evaluator.distribution(node, element) : null;
    if (latest == null) {
      evaluator.value(node, element);
    }
  }

  private void readMean(Node node, int element, int part, double[] out) {
    if (latest == null || node.valueRank() == 0) {
      System.arraycopy(
          latest == null ? block.reals(layout.slot(node, element) + part) : latest.parameter(0),
          0,
          out,
          0,
          root.n);
      return;
    }
    for (int p = 0; p < root.n; p++) {
      if (latest.law(p).dimension() != layout.valueSize(node)) {
        throw new IllegalArgumentException(
            "its length has changed from "
                + layout.valueSize(node)
                + " to "
                + latest.law(p).dimension());
      }
      out[p] = latest.law(p).entry(part);
    }
  }

  private void addNoise(Cpds cpds, int first, boolean vector) {
    if (!vector) {
      System.arraycopy(cpds.parameter(1), 0, root.factor(first, root.addNoise()), 0, root.n);
      return;
    }
    for (int j = first; j < root.size; j++) {
      int noise = root.addNoise();
      for (int i = j; i < root.size; i++) {
        double[] factor = root.factor(i, noise);
        for (int p = 0; p < root.n; p++) {
          factor[p] = cpds.law(p).root(i - first, j - first);
        }
      }
    }
  }

  /**
   * Puts the rows that the next step needs first, drops those that nothing needs, and compresses.
   */
  void finish() {
    order.clear();
    for (int round = 0; round < 2; round++) {
      for (int row = 0; row < slots.size(); row++) {
        int slot = slots.get(row);
        if (round == 0
            ? next[slot] >= 0
            : next[slot] < 0 && (keepsPrevious || !layout.owner(slot).hidden())) {
          order.add(slot);
        }
      }
    }
    for (int row = 0; row < order.size(); row++) {
      int slot = order.get(row);
      int displaced = slots.get(row);
      root.swap(row, rows[slot]);
      slots.set(rows[slot], displaced);
      rows[displaced] = rows[slot];
      slots.set(row, slot);
      rows[slot] = row;
    }
    slots.setTo(order, 0);
    root.size = order.size();
    root.compress();
  }

  void store(Cloud to, int start) {
    for (int row = 0; row < root.size; row++) {
      System.arraycopy(root.mean(row), 0, to.normal.get(Cloud.mean(row)), start, root.n);
      for (int noise = 0; noise <= row; noise++) {
        System.arraycopy(
            root.factor(row, noise), 0, to.normal.get(Cloud.mean(row) + 1 + noise), start, root.n);
      }
    }
  }
}
