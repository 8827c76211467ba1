package dev.fermiac.internal.exact.graph;

import java.util.Arrays;

/** A binary min-heap of variables whose scores can change. */
final class VariableHeap {
  private final int[] heap;
  private final int[] place;
  private final double[] scores;
  private int size;

  VariableHeap(int variables) {
    heap = new int[variables];
    place = new int[variables];
    scores = new double[variables];
    Arrays.fill(place, -1);
  }

  /** Adds the variable, or changes its score. */
  void put(int variable, double score) {
    scores[variable] = score;
    settle(variable, place[variable] < 0 ? size++ : place[variable]);
  }

  int takeLeast() {
    int least = heap[0];
    place[least] = -1;
    if (--size > 0) {
      settle(heap[size], 0);
    }
    return least;
  }

  private void settle(int variable, int hole) {
    while (hole > 0 && precedes(variable, heap[(hole - 1) / 2])) {
      set(hole, heap[(hole - 1) / 2]);
      hole = (hole - 1) / 2;
    }
    for (int child = 2 * hole + 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
        child++;
      }
      if (!precedes(heap[child], variable)) {
        break;
      }
      set(hole, heap[child]);
      hole = child;
    }
    set(hole, variable);
  }

  private boolean precedes(int a, int b) {
    return scores[a] < scores[b] || (scores[a] == scores[b] && a < b);
  }

  private void set(int index, int variable) {
    heap[index] = variable;
    place[variable] = index;
  }
}
