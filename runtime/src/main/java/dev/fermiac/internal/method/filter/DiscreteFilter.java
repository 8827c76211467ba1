package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockDensities;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.Cpds;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.exact.plan.Lifetimes;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The forward algorithm in each particle of a block: the exact joint distribution of some discrete
 * values, as a table.
 */
final class DiscreteFilter {
  /** In place of a number of states: the term at the element's own value, or summed over all. */
  private static final int AT_VALUE = 0;

  private static final int SUMMED = -1;

  /** By digit, its slot. The first is the fastest. */
  final IntList slots = new IntList();

  private final ForwardPass forward;
  private final Block block;
  private final Layout layout;
  private final BlockEvaluator evaluator;
  private final BlockDensities densities;
  private final Evidence evidence;
  private final int[] next;
  private final int[] states;
  private final TableCells cells;

  /** By slot, its digit's stride or 0. */
  private final int[] strides;

  /** Null if previous values stay for the whole step. */
  private final @Nullable Lifetimes lifetimes;

  /** The cells of each combination of the digits at hand, as linked lists. */
  private int[] heads = {};

  private int[] links = {};
  private final double[] impossible;
  private final double[] left;
  private final int[] chosen;

  DiscreteFilter(
      Program program, ForwardPass forward, Evidence evidence, int[] next, CollapsePlan collapse) {
    this.forward = forward;
    this.evidence = evidence;
    this.next = next;
    block = forward.block();
    layout = block.layout();
    evaluator = forward.evaluator();
    densities = new BlockDensities(program, forward);
    states = collapse.states;
    cells = new TableCells(block.capacity());
    strides = new int[layout.slots()];
    lifetimes = collapse.keepsPrevious ? null : Lifetimes.ofStep(program);
    impossible = new double[block.capacity()];
    Arrays.fill(impossible, Double.NEGATIVE_INFINITY);
    left = new double[block.capacity()];
    chosen = new int[block.capacity()];
  }

  boolean holds(int slot) {
    return strides[slot] > 0;
  }

  int size() {
    return cells.size;
  }

  void load(ParticleCloud from, int[] ancestors, int start) {
    cells.n = block.count();
    slots.setTo(from.digits, 0);
    cells.resize(measure());
    if (slots.size() == 0) {
      Arrays.fill(cells.get(0), 0);
      return;
    }
    for (int cell = 0; cell < cells.size; cell++) {
      ParticleCloud.gather(from.cells.get(cell), ancestors, start, cells.get(cell), cells.n);
    }
    for (int digit = slots.size() - 1; digit >= 0; digit--) {
      if (next[slots.get(digit)] < 0) {
        sumOut(digit);
      }
    }
    for (int digit = 0; digit < slots.size(); digit++) {
      slots.set(digit, next[slots.get(digit)]);
    }
    measure();
  }

  /** Works out the strides, and returns the number of cells. */
  private int measure() {
    Arrays.fill(strides, 0);
    int stride = 1;
    for (int digit = 0; digit < slots.size(); digit++) {
      strides[slots.get(digit)] = stride;
      stride *= states[slots.get(digit)];
    }
    return stride;
  }

  private void sumOut(int digit) {
    cells.sumOut(strides[slots.get(digit)], states[slots.get(digit)]);
    slots.remove(digit);
    measure();
  }

  /** Sums out the previous values that nothing after this element reads. */
  void release(Node node, int element) {
    for (int digit = slots.size() - 1; digit >= 0; digit--) {
      if (lifetimes != null && lifetimes.over(slots.get(digit), Lifetimes.time(node, element))) {
        sumOut(digit);
      }
    }
  }

  /**
   * Gives an element a digit. Takes the digits that it reads, and the derived values in between.
   */
  void add(Node node, int element, IntList parents, IntList between) {
    int slot = layout.slot(node, element);
    multiply(node, element, parents, between, states[slot]);
    slots.add(slot);
    measure();
  }

  /** Conditions on an element's value, or applies a factor. */
  void weigh(Node node, int element, IntList parents, IntList between) {
    multiply(node, element, parents, between, AT_VALUE);
  }

  /** Sums out a variable that nothing reads, which leaves the integral of its density. */
  void integrate(Node node, int element, IntList parents, IntList between) {
    multiply(node, element, parents, between, SUMMED);
  }

  /** Draws an element from what is predicted for it, and conditions on that. */
  void draw(Node node, int element, IntList parents, IntList between) {
    finish();
    forward.randomness().uniforms(left, cells.n);
    for (int cell = 0; cell < cells.size; cell++) {
      double[] shares = cells.exp(cells.get(cell));
      for (int p = 0; p < cells.n; p++) {
        chosen[p] = cell == 0 || (left[p] > 0 && shares[p] > 0) ? cell : chosen[p];
        left[p] -= shares[p];
      }
    }
    for (int k = 0; k < parents.size(); k++) {
      int slot = parents.get(k);
      int[] column = block.ints(slot);
      for (int p = 0; p < cells.n; p++) {
        column[p] = chosen[p] / strides[slot] % states[slot];
      }
      block.overwriteDead(slot, slot + 1);
      evaluator.refresh(slot);
    }
    derive(between);
    if (forward.visit(node, element)) {
      weigh(node, element, parents, between);
      cells.normalize();
    }
  }

  private void derive(IntList between) {
    for (int k = 0; k < between.size(); k++) {
      Node owner = layout.owner(between.get(k));
      evaluator.value(owner, layout.element(between.get(k)));
      for (int part = 0; part < layout.valueSize(owner, layout.element(between.get(k))); part++) {
        evaluator.refresh(between.get(k) + part);
      }
    }
  }

  /** Multiplies by an element's term, at each of its own states if it is given any. */
  private void multiply(Node node, int element, IntList parents, IntList between, int own) {
    int before = cells.size;
    int combinations = group(parents);
    cells.resize(before * Math.max(1, own));
    for (int combination = 0; combination < combinations; combination++) {
      for (int k = 0; k < parents.size(); k++) {
        int slot = parents.get(k);
        block.fill(slot, heads[combination] / strides[slot] % states[slot]);
        evaluator.refresh(slot);
      }
      // The first state goes last, because it overwrites the cells that all of them start from.
      for (int state = Math.max(0, own - 1); state >= 0; state--) {
        double[] logs = term(node, element, between, own, state, combination);
        for (int cell = heads[combination]; cell >= 0; cell = links[cell]) {
          cells.set(cell + state * before, cell, logs);
        }
      }
    }
  }

  /** The model's code may fail on a combination that is impossible. */
  private double[] term(
      Node node, int element, IntList between, int own, int state, int combination) {
    try {
      derive(between);
      if (own == SUMMED) {
        return densities.masses(node, element);
      }
      double value = own == AT_VALUE ? Double.NaN : state;
      if (value == 0 && node.kind() == Kind.INT) {
        requireListed(node, element);
      }
      return densities.of(node, element, value, evidence);
    } catch (RuntimeException e) {
      for (int cell = heads[combination]; cell >= 0; cell = links[cell]) {
        for (int p = 0; p < cells.n; p++) {
          if (cells.get(cell)[p] + block.logWeights()[p] > Double.NEGATIVE_INFINITY) {
            throw e;
          }
        }
      }
      return impossible;
    }
  }

  private void requireListed(Node node, int element) {
    Cpds cpds = evaluator.distribution(node, element);
    int count = states[layout.slot(node, element)];
    for (int p = 0; p < cells.n; p++) {
      if (cpds.law(p).lower() < 0 || cpds.law(p).upper() >= count) {
        throw new IllegalArgumentException(
            "it was collapsed with values from 0 to "
                + (count - 1)
                + ", but now has "
                + cpds.law(p));
      }
    }
  }

  private int group(IntList parents) {
    if (links.length < cells.size) {
      links = new int[cells.size];
      heads = new int[cells.size];
    }
    Arrays.fill(heads, 0, cells.size, -1);
    int combinations = 1;
    for (int cell = 0; cell < cells.size; cell++) {
      int combination = 0;
      for (int k = 0; k < parents.size(); k++) {
        int slot = parents.get(k);
        combination = combination * states[slot] + cell / strides[slot] % states[slot];
      }
      links[cell] = heads[combination];
      heads[combination] = cell;
      combinations = Math.max(combinations, combination + 1);
    }
    return combinations;
  }

  /** Moves each table's mass into its particle's weight. */
  void finish() {
    block.weigh(cells.size == 1 ? cells.get(0) : cells.normalize());
    if (cells.size == 1) {
      Arrays.fill(cells.get(0), 0);
    }
  }

  void store(ParticleCloud to, int start) {
    for (int cell = 0; slots.size() > 0 && cell < cells.size; cell++) {
      System.arraycopy(cells.get(cell), 0, to.cells.get(cell), start, cells.n);
    }
  }
}
