package dev.fermiac.internal.exact.graph;

import java.util.function.IntFunction;

/** Inverts a relation between two ranges of integers, in linear time. */
final class InverseIndex {
  static final int[] NONE = {};

  private InverseIndex() {}

  /** Returns, for each key, the items that list it, in increasing order. */
  static int[][] invert(int items, int keys, IntFunction<int[]> keysOf) {
    int[] counts = new int[keys];
    for (int item = 0; item < items; item++) {
      for (int key : keysOf.apply(item)) {
        counts[key]++;
      }
    }
    int[][] groups = new int[keys][];
    for (int key = 0; key < keys; key++) {
      groups[key] = counts[key] == 0 ? NONE : new int[counts[key]];
    }
    for (int item = items - 1; item >= 0; item--) {
      for (int key : keysOf.apply(item)) {
        groups[key][--counts[key]] = item;
      }
    }
    return groups;
  }
}
