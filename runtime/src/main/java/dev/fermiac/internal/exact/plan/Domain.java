package dev.fermiac.internal.exact.plan;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The values of one variable of a factor graph, in increasing order. */
public final class Domain {
  private final int[] values;

  public Domain(int[] values) {
    this.values = values;
  }

  public static Domain ofStates(int states) {
    return new Domain(IntStream.range(0, states).toArray());
  }

  public int size() {
    return values.length;
  }

  public int value(int state) {
    return values[state];
  }

  /** Returns a value's state, or a negative number. */
  public int state(double value) {
    return Arrays.binarySearch(values, (int) value);
  }

  /** Returns whether every state is its own value. */
  public boolean identity() {
    return values[0] == 0 && values[values.length - 1] == values.length - 1;
  }
}
