package dev.fermiac.internal.eval.state;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** One node's values as the Java array that the model's code expects. */
final class NodeArray {
  final Object whole;

  /** The node's first slot. */
  final int offset;

  /** By element, where each element's value is an array. */
  final Object[] values;

  private final Object[] rows;
  private final Layout layout;
  private final Node node;
  private final Object @Nullable [] constants;

  NodeArray(Layout layout, Node node) {
    offset = layout.offset(node);
    this.layout = layout;
    this.node = node;
    whole = ArrayValues.create(layout, node);
    values = node.valueRank() == 0 ? new Object[0] : ArrayValues.atDepth(whole, node.plateCount());
    rows = ArrayValues.atDepth(whole, layout.shape(node).length - 1);
    constants = node.elementType().getEnumConstants();
  }

  void set(int position, double value) {
    Object row = rows.length == 1 ? rows[0] : rows[layout.row(node, position)];
    int at = rows.length == 1 ? position : layout.column(node, position);
    if (row instanceof double[] doubles) {
      doubles[at] = value;
    } else if (row instanceof boolean[] booleans) {
      booleans[at] = value != 0;
    } else if (row instanceof int[] ints) {
      ints[at] = (int) value;
    } else {
      ((Object[]) row)[at] = requireNonNull(constants)[(int) value];
    }
  }

  void load(double[] source, int from, int count) {
    if (whole instanceof double[] doubles) {
      System.arraycopy(source, from, doubles, 0, count);
      return;
    }
    for (int position = 0; position < count; position++) {
      set(position, source[from + position]);
    }
  }
}
