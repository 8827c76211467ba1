package dev.fermiac.internal.exact.graph;

import java.util.Arrays;

/** Finds each particle's row in a table, from the variables that were drawn before. */
final class RowFinder {
  private final int[] parents;
  private final int[] strides;

  RowFinder(int[] parents, int[] cardinalities) {
    this.parents = parents;
    strides = new int[parents.length];
    Arrays.setAll(strides, i -> Scopes.stride(parents, parents[i], cardinalities));
  }

  void find(int[][] columns, int[] rows, int count) {
    if (parents.length == 0) {
      Arrays.fill(rows, 0, count, 0);
      return;
    }
    System.arraycopy(columns[parents[parents.length - 1]], 0, rows, 0, count);
    for (int i = 0; i < parents.length - 1; i++) {
      int[] column = columns[parents[i]];
      int stride = strides[i];
      for (int p = 0; p < count; p++) {
        rows[p] += stride * column[p];
      }
    }
  }
}
