package dev.fermiac.internal.method.mcmc.update;

import java.util.Arrays;

/** One variable's conditional for every state of its Markov blanket. All chains share it. */
public final class ConditionalTable {
  /** So many neighbours and states are handled without loops, which cost more than they do. */
  private static final int UNROLLED = 4;

  final int slot;
  final int states;
  final int[] blanket;

  /** Each slot of the blanket and then its stride, padded with strides of zero. */
  private final int[] index;

  private final int width;
  private final double[] probabilities;

  /** One less than the number of 31-bit integers that give each state or an earlier one. */
  private final int[] thresholds;

  /** Takes the strides of the blanket's slots, in rows. */
  ConditionalTable(int slot, int states, int[] blanket, int[] strides, int rows) {
    this.slot = slot;
    this.states = states;
    this.blanket = blanket;
    width = Math.max(UNROLLED, states);
    index = new int[2 * Math.max(UNROLLED, blanket.length)];
    for (int b = 0; b < blanket.length; b++) {
      index[2 * b] = blanket[b];
      index[2 * b + 1] = strides[b] * width;
    }
    probabilities = new double[rows * width];
    thresholds = new int[rows * width];
    Arrays.fill(thresholds, Integer.MAX_VALUE);
  }

  void setRow(int row, double[] weights, double total) {
    double below = 0;
    for (int state = 0; state < states; state++) {
      below += weights[state];
      probabilities[row * width + state] = weights[state] / total;
      thresholds[row * width + state] = (int) (Math.round(below / total * 0x1p31) - 1);
    }
  }

  public int size() {
    return thresholds.length;
  }

  int find(int[] current) {
    int[] x = index;
    int at =
        current[x[6]] * x[7] + current[x[4]] * x[5] + current[x[2]] * x[3] + current[x[0]] * x[1];
    for (int b = 2 * UNROLLED; b < x.length; b += 2) {
      at += current[x[b]] * x[b + 1];
    }
    return at;
  }

  int pick(int at, int random) {
    int[] t = thresholds;
    int chosen =
        ((t[at + 2] - random) >>> 31) + ((t[at + 1] - random) >>> 31) + ((t[at] - random) >>> 31);
    for (int state = UNROLLED - 1; state < states - 1; state++) {
      chosen += (t[at + state] - random) >>> 31;
    }
    return chosen;
  }

  void copy(int from, double[] row, int to, int count) {
    row[to] = probabilities[from];
    if (count > UNROLLED) {
      System.arraycopy(probabilities, from, row, to, count);
    } else if (count > 1) {
      row[to + 1] = probabilities[from + 1];
      row[to + count - 2] = probabilities[from + count - 2];
      row[to + count - 1] = probabilities[from + count - 1];
    }
  }
}
