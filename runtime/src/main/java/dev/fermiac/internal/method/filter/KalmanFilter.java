package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.gaussian.LinearProbe;
import dev.fermiac.internal.exact.gaussian.SquareRootGaussian;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.VectorFamily;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A square-root Kalman filter in each particle of a block. It finds its coefficients with a {@link
 * LinearProbe}.
 */
final class KalmanFilter {

  private static final int SPARE_NOISES = 8;

  /** By row, its slot. */
  final IntList slots = new IntList();

  private final ForwardPass forward;
  private final Block block;
  private final Layout layout;
  private final BlockEvaluator evaluator;
  private final Evidence evidence;
  private final int[] next;
  private final boolean keepsPrevious;
  private final SquareRootGaussian gaussian;

  /** By slot, its row or -1. */
  private final int[] rows;

  private final IntList order = new IntList();
  private final List<double[]> offsets = new ArrayList<>();
  private final double[] column;
  private final double[] logDensities;
  private @Nullable Cpds latest;

  KalmanFilter(ForwardPass forward, Evidence evidence, int[] next, boolean keepsPrevious) {
    this.forward = forward;
    this.evidence = evidence;
    this.next = next;
    this.keepsPrevious = keepsPrevious;
    block = forward.block();
    layout = block.layout();
    evaluator = forward.evaluator();
    gaussian = new SquareRootGaussian(block.capacity());
    rows = new int[layout.slots()];
    column = new double[block.capacity()];
    logDensities = new double[block.capacity()];
  }

  boolean holds(int slot) {
    return rows[slot] >= 0;
  }

  int size() {
    return gaussian.size;
  }

  void load(ParticleCloud from, int[] ancestors, int start) {
    Arrays.fill(rows, -1);
    slots.clear();
    gaussian.n = block.count();
    gaussian.size = gaussian.noises = 0;
    for (int row = 0; row < from.rows.size() && next[from.rows.get(row)] >= 0; row++) {
      gaussian.addNoise();
      name(gaussian.addRow(), next[from.rows.get(row)]);
      ParticleCloud.gather(
          from.normal.get(ParticleCloud.mean(row)),
          ancestors,
          start,
          gaussian.mean(row),
          gaussian.n);
      for (int noise = 0; noise <= row; noise++) {
        ParticleCloud.gather(
            from.normal.get(ParticleCloud.mean(row) + 1 + noise),
            ancestors,
            start,
            gaussian.factor(row, noise),
            gaussian.n);
      }
    }
  }

  private void name(int row, int slot) {
    rows[slot] = row;
    slots.add(slot);
  }

  /** Gives an element rows of its own. Takes the slots of the rows that it reads. */
  void add(Node node, int element, IntList parents) {
    int first = append(node, element, parents);
    for (int k = 0; k < layout.valueSize(node, element); k++) {
      name(first + k, layout.slot(node, element) + k);
    }
  }

  /**
   * Conditions on a normal element: on its observation, or else on a draw from what is predicted
   * for it.
   */
  void condition(Node node, int element, IntList parents) {
    int first = append(node, element, parents);
    int slot = layout.slot(node, element);
    for (int row = gaussian.size - 1; row >= first; row--) {
      int own = slot + row - first;
      if (evidence.known(own)) {
        Arrays.fill(column, 0, gaussian.n, evidence.value(own));
        gaussian.condition(row, column, logDensities);
        block.weigh(logDensities);
      } else {
        forward.randomness().normals(block.reals(own), gaussian.n);
        gaussian.draw(row, block.reals(own));
        gaussian.condition(row, block.reals(own), logDensities);
      }
      gaussian.size--;
    }
    if (gaussian.noises > gaussian.size + SPARE_NOISES) {
      gaussian.compress();
    }
  }

  /** Adds an element's rows, and returns the first. */
  private int append(Node node, int element, IntList parents) {
    int size = layout.valueSize(node, element);
    int first = gaussian.size;
    for (int k = 0; k < parents.size(); k++) {
      set(parents.get(k), 0);
    }
    evaluate(node, element);
    for (int k = 0; k < size; k++) {
      if (offsets.size() == k) {
        offsets.add(new double[block.capacity()]);
      }
      readMean(node, element, k, offsets.get(k));
      System.arraycopy(offsets.get(k), 0, gaussian.mean(gaussian.addRow()), 0, gaussian.n);
    }
    if (latest != null) {
      addNoise(latest, first, node.valueRank() > 0);
    }
    for (int parent = 0; parent < parents.size(); parent++) {
      double step = LinearProbe.step(0);
      set(parents.get(parent), step);
      evaluate(node, element);
      for (int k = 0; k < size; k++) {
        readMean(node, element, k, column);
        LinearProbe.coefficients(column, 0, offsets.get(k), 0, step, column, gaussian.n);
        gaussian.addMultiple(first + k, column, rows[parents.get(parent)]);
      }
      set(parents.get(parent), 0);
    }
    return first;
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
          gaussian.n);
      return;
    }
    for (int p = 0; p < gaussian.n; p++) {
      if (latest.law(p).dimension() != layout.valueSize(node, element)) {
        throw new IllegalArgumentException(
            "its length has changed from "
                + layout.valueSize(node, element)
                + " to "
                + latest.law(p).dimension());
      }
      out[p] = latest.law(p).entry(part);
    }
  }

  private void addNoise(Cpds cpds, int first, boolean vector) {
    if (!vector) {
      System.arraycopy(
          cpds.parameter(1), 0, gaussian.factor(first, gaussian.addNoise()), 0, gaussian.n);
      return;
    }
    for (int j = first; j < gaussian.size; j++) {
      int noise = gaussian.addNoise();
      for (int i = j; i < gaussian.size; i++) {
        double[] factor = gaussian.factor(i, noise);
        for (int p = 0; p < gaussian.n; p++) {
          Law law = cpds.law(p);
          factor[p] = ((VectorFamily) law.family()).root(law, i - first, j - first);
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
      gaussian.swap(row, rows[slot]);
      slots.set(rows[slot], displaced);
      rows[displaced] = rows[slot];
      slots.set(row, slot);
      rows[slot] = row;
    }
    slots.setTo(order, 0);
    gaussian.size = order.size();
    gaussian.compress();
  }

  void store(ParticleCloud to, int start) {
    for (int row = 0; row < gaussian.size; row++) {
      System.arraycopy(
          gaussian.mean(row), 0, to.normal.get(ParticleCloud.mean(row)), start, gaussian.n);
      for (int noise = 0; noise <= row; noise++) {
        System.arraycopy(
            gaussian.factor(row, noise),
            0,
            to.normal.get(ParticleCloud.mean(row) + 1 + noise),
            start,
            gaussian.n);
      }
    }
  }
}
