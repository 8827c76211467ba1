package dev.fermiac.internal.exact.graph;

import java.util.Arrays;

/** Arithmetic on lists of variables, slowest first. */
final class Scopes {
  /** The most entries that one table may have, safely below the longest array. */
  static final int LARGEST_TABLE = 1 << 30;

  private Scopes() {}

  /** Returns the entries of a table, as a double because a plan may need more than 2^63. */
  static double size(int[] scope, int[] cardinalities) {
    double size = 1;
    for (int v : scope) {
      size *= cardinalities[v];
    }
    return size;
  }

  static int indexOf(int[] scope, int variable) {
    for (int i = 0; i < scope.length; i++) {
      if (scope[i] == variable) {
        return i;
      }
    }
    return -1;
  }

  /** Returns how far one state of the variable moves in the table: 0 if it is not in the scope. */
  static int stride(int[] scope, int variable, int[] cardinalities) {
    int stride = 1;
    for (int i = scope.length - 1; i >= 0; i--) {
      if (scope[i] == variable) {
        return stride;
      }
      stride *= cardinalities[scope[i]];
    }
    return 0;
  }

  /** Returns the entry that the states select, counting a state of -1 as 0. */
  static int entry(int[] scope, int[] states, int[] cardinalities) {
    int entry = 0;
    for (int v : scope) {
      entry = entry * cardinalities[v] + Math.max(states[v], 0);
    }
    return entry;
  }

  /** Returns the variable whose position is least, from a scope that is not empty. */
  static int earliest(int[] scope, int[] position) {
    int earliest = scope[0];
    for (int v : scope) {
      if (position[v] < position[earliest]) {
        earliest = v;
      }
    }
    return earliest;
  }

  /** Returns the first scope itself if the second adds nothing to it. */
  static int[] union(int[] first, int[] second) {
    int[] union = first;
    for (int v : second) {
      if (indexOf(first, v) < 0) {
        union = with(union, v);
      }
    }
    return union;
  }

  /** Returns the scope with one more variable, the fastest. */
  static int[] with(int[] scope, int variable) {
    int[] longer = Arrays.copyOf(scope, scope.length + 1);
    longer[scope.length] = variable;
    return longer;
  }

  /** Returns the scope without the variable, in order of position. */
  static int[] sortedWithout(int[] scope, int variable, int[] position) {
    int[] sorted = new int[indexOf(scope, variable) < 0 ? scope.length : scope.length - 1];
    int count = 0;
    for (int v : scope) {
      if (v != variable) {
        int hole = count++;
        for (; hole > 0 && position[sorted[hole - 1]] > position[v]; hole--) {
          sorted[hole] = sorted[hole - 1];
        }
        sorted[hole] = v;
      }
    }
    return sorted;
  }

  static void checkLength(int factor, double[] table, double size) {
    if (table.length != size) {
      throw new IllegalArgumentException(
          "factor " + factor + " has " + (long) size + " entries, but was given " + table.length);
    }
  }
}
