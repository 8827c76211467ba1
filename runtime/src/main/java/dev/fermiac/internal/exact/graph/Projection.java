package dev.fermiac.internal.exact.graph;

/**
 * For each entry of a table, the matching entry of another table. The map is stored as the sum of
 * an outer and an inner offset, so it is much smaller than the table and needs no odometer.
 */
final class Projection {
  /** The shortest inner loop that hides the cost of starting it. */
  private static final int RUN = 64;

  private final int[] outer;
  private final int[] inner;

  Projection(int[] scope, int[] otherScope, int[] cardinalities) {
    this(scope, otherScope, 0, cardinalities);
  }

  /** The other table's variables that are not in the scope stay as they are at {@code origin}. */
  Projection(int[] scope, int[] otherScope, int origin, int[] cardinalities) {
    int split = scope.length;
    for (long run = 1; split > 0 && run < RUN; run *= cardinalities[scope[split]]) {
      split--;
    }
    outer = offsets(scope, 0, split, otherScope, origin, cardinalities);
    inner = offsets(scope, split, scope.length, otherScope, 0, cardinalities);
  }

  private static int[] offsets(
      int[] scope, int from, int to, int[] otherScope, int origin, int[] cardinalities) {
    int size = 1;
    for (int i = from; i < to; i++) {
      size *= cardinalities[scope[i]];
    }
    int[] offsets = new int[size];
    offsets[0] = origin;
    int done = 1;
    for (int i = to - 1; i >= from; i--) {
      int stride = Scopes.stride(otherScope, scope[i], cardinalities);
      int end = done * cardinalities[scope[i]];
      for (int j = done; j < end; j++) {
        offsets[j] = offsets[j - done] + stride;
      }
      done = end;
    }
    return offsets;
  }

  /** Returns the length of an inner run, which depends on the first scope alone. */
  int run() {
    return inner.length;
  }

  /** Returns the other table's entry for {@code block * run() + offset}. */
  int at(int block, int offset) {
    return outer[block] + inner[offset];
  }

  void copy(double[] table, double[] other) {
    int start = 0;
    for (int base : outer) {
      for (int j = 0; j < inner.length; j++) {
        table[start + j] = other[base + inner[j]];
      }
      start += inner.length;
    }
  }

  void multiply(double[] table, double[] other) {
    int start = 0;
    for (int base : outer) {
      for (int j = 0; j < inner.length; j++) {
        table[start + j] *= other[base + inner[j]];
      }
      start += inner.length;
    }
  }

  void add(double[] table, double[] other) {
    int start = 0;
    for (int base : outer) {
      for (int j = 0; j < inner.length; j++) {
        table[start + j] += other[base + inner[j]];
      }
      start += inner.length;
    }
  }

  /** Goes the other way: adds each entry of the table to its match. */
  void accumulate(double[] table, double[] other) {
    int start = 0;
    for (int base : outer) {
      for (int j = 0; j < inner.length; j++) {
        other[base + inner[j]] += table[start + j];
      }
      start += inner.length;
    }
  }
}
