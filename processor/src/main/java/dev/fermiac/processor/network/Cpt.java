package dev.fermiac.processor.network;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A conditional table while it is being filled. A row is one combination of parent states. */
final class Cpt {
  /** Where the child's index runs in a flat list of entries. */
  enum Order {
    CHILD_FASTEST,
    CHILD_SLOWEST
  }

  private final NetworkBuilder network;
  private final ImmutableIntArray parents;
  private final int child;
  private final int line;
  private final int width;
  private final double[] values;

  /** The line that gave each row, or 0 while it is missing. */
  private final int[] rowLines;

  private int appended;
  private boolean mayBeCounts;

  Cpt(NetworkBuilder network, int child, ImmutableIntArray parents, int size, int line) {
    this.network = network;
    this.child = child;
    this.parents = parents;
    this.line = line;
    this.width = network.states(child).size();
    this.values = new double[size];
    this.rowLines = new int[size / width];
  }

  int child() {
    return child;
  }

  ImmutableIntArray parents() {
    return parents;
  }

  int line() {
    return line;
  }

  int width() {
    return width;
  }

  int height() {
    return rowLines.length;
  }

  String name() {
    return network.nodes().quoted(child);
  }

  void allowCounts() {
    mayBeCounts = true;
  }

  /** Takes the next entry of a flat list. Any surplus is only counted, for the message. */
  void append(double value, Order order, int at) throws Refusal {
    int index = appended++;
    if (index < values.length) {
      int row = order == Order.CHILD_FASTEST ? index / width : index % height();
      int state = order == Order.CHILD_FASTEST ? index % width : index / height();
      if (state == 0) {
        claim(row, at);
      }
      values[row * width + state] = value;
    }
  }

  /** Checks that a flat list had one entry for each cell. */
  void endList(int at) throws Refusal {
    if (appended != values.length) {
      throw new Refusal(
          at,
          "the table of %s has %d numbers but needs %d: %d for its states%s",
          name(),
          appended,
          values.length,
          width,
          parents.isEmpty() ? "" : " times " + height() + " for those of its parents");
    }
  }

  void setRow(int row, double[] entries, int at) throws Refusal {
    claim(row, at);
    System.arraycopy(entries, 0, values, row * width, width);
  }

  void setMissingRows(double[] entries, int at) throws Refusal {
    for (int row = 0; row < height(); row++) {
      if (rowLines[row] == 0) {
        setRow(row, entries, at);
      }
    }
  }

  void setUniform() {
    Arrays.fill(values, 1.0 / width);
    Arrays.fill(rowLines, line);
  }

  private void claim(int row, int at) throws Refusal {
    if (rowLines[row] != 0) {
      throw new Refusal(at, "%s were already given on line %d", describe(row), rowLines[row]);
    }
    rowLines[row] = at;
  }

  NetworkFile.Table finish(Rows rows) throws Refusal {
    for (int row = 0; row < height(); row++) {
      if (rowLines[row] == 0) {
        throw new Refusal(line, "%s are missing", describe(row));
      }
      int current = row;
      int from = row * width;
      rows.normalize(
          values, from, from + width, mayBeCounts, rowLines[row], () -> describe(current));
    }
    return new NetworkFile.Table(
        ImmutableIntArray.builder(parents.length() + 1).addAll(parents).add(child).build(),
        ImmutableDoubleArray.copyOf(values));
  }

  private String describe(int row) {
    Deque<String> given = new ArrayDeque<>();
    int rest = row;
    for (int i = parents.length() - 1; i >= 0; i--) {
      Names states = network.states(parents.get(i));
      given.addFirst(
          network.nodes().quoted(parents.get(i)) + " = " + states.quoted(rest % states.size()));
      rest /= states.size();
    }
    String condition = given.isEmpty() ? "" : " given " + String.join(", ", given);
    return "the probabilities of " + name() + condition;
  }
}
