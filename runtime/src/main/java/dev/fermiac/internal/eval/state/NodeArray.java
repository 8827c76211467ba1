package dev.fermiac.internal.eval.state;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node's values as the Java array that the model's code expects. */
final class NodeArray {
  final Object whole;

  /** The node's first slot. */
  final int offset;

  /** By element, where each element's value is an array. */
  final Object[] values;

  private final Object[] rows;
  private final int rowLength;
  private final Object @Nullable [] constants;

  NodeArray(Layout layout, Node node) {
    offset = layout.offset(node);
    int[] shape = layout.shape(node);
    whole = Array.newInstance(node.elementType(), shape);
    values = node.valueRank() == 0 ? new Object[0] : atDepth(node.plateCount());
    rows = atDepth(shape.length - 1);
    rowLength = shape[shape.length - 1];
    constants = node.elementType().getEnumConstants();
  }

  private Object[] atDepth(int depth) {
    Stream<Object> arrays = Stream.of(whole);
    for (int k = 0; k < depth; k++) {
      arrays = arrays.flatMap(array -> Arrays.stream((Object[]) array));
    }
    return arrays.toArray();
  }

  void set(int position, double value) {
    Object row = rows.length == 1 ? rows[0] : rows[position / rowLength];
    int at = rows.length == 1 ? position : position % rowLength;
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
