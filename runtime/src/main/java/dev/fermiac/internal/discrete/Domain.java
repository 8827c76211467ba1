package dev.fermiac.internal.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The values of one variable of a factor graph, in increasing order. */
final class Domain {
  private final int[] values;

  Domain(int[] values) {
    this.values = values;
  }

  static Domain ofStates(int states) {
    return new Domain(IntStream.range(0, states).toArray());
  }

  int size() {
    return values.length;
  }

  int value(int state) {
    return values[state];
  }

  /** Returns a value's state, or a negative number. */
  int state(double value) {
    return Arrays.binarySearch(values, (int) value);
  }

  /** Returns whether every state is its own value. */
  boolean identity() {
    return values[0] == 0 && values[values.length - 1] == values.length - 1;
  }
}
