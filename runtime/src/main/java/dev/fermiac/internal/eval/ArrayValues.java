package dev.fermiac.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Range;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the Java arrays of a node, and moves those that a derived value returns into slots. */
public final class ArrayValues {
  /** Where the elements go. */
  public interface Slots {
    void set(int slot, int particle, double value);
  }

  private ArrayValues() {}

  /** Returns an array with room for all of a node's values. */
  public static Object create(Layout layout, Node node) {
    int[] shape = layout.shape(node);
    if (!layout.ragged(node)) {
      return Array.newInstance(node.elementType(), shape);
    }
    Class<?> valueType = node.elementType();
    for (int k = 0; k < node.valueRank(); k++) {
      valueType = valueType.arrayType();
    }
    Object whole = Array.newInstance(valueType, Arrays.copyOf(shape, node.plateCount()));
    int element = 0;
    for (Object row : atDepth(whole, node.plateCount() - 1)) {
      for (int i = 0; i < shape[node.plateCount() - 1]; i++) {
        ((Object[]) row)[i] =
            Array.newInstance(node.elementType(), layout.valueShape(node, element++));
      }
    }
    return whole;
  }

  /** Returns the arrays that lie this deep within another, in order. */
  public static Object[] atDepth(Object whole, int depth) {
    Stream<Object> arrays = Stream.of(whole);
    for (int k = 0; k < depth; k++) {
      arrays = arrays.flatMap(array -> Arrays.stream((Object[]) array));
    }
    return arrays.toArray();
  }

  /** Returns the lengths of an array's dimensions, going by its first rows. */
  public static int[] shapeOf(@Nullable Object array, int rank) {
    int[] shape = new int[rank];
    for (int depth = 0; depth < rank && array != null; depth++) {
      shape[depth] = Array.getLength(array);
      array = array instanceof Object[] rows && rows.length > 0 ? rows[0] : null;
    }
    return shape;
  }

  /**
   * Stores an array whose dimensions are those of a shape from a depth on. Returns the next slot.
   */
  public static int store(
      Slots block, int slot, int particle, @Nullable Object array, int[] shape, int depth) {
    if (array == null || Array.getLength(array) != shape[depth]) {
      throw new IllegalArgumentException(
          "a derived array must always have the same length, but had "
              + shape[depth]
              + " and now "
              + (array == null ? "is null" : "has " + Array.getLength(array)));
    }
    for (int i = 0; i < shape[depth]; i++) {
      if (depth + 1 < shape.length) {
        slot = store(block, slot, particle, ((Object[]) array)[i], shape, depth + 1);
      } else {
        block.set(slot++, particle, element(array, i));
      }
    }
    return slot;
  }

  private static double element(Object array, int i) {
    if (array instanceof double[] doubles) {
      Range.NUMBER.require("each", "element", doubles[i]);
      return doubles[i];
    }
    if (array instanceof int[] ints) {
      return ints[i];
    }
    if (array instanceof boolean[] booleans) {
      return booleans[i] ? 1 : 0;
    }
    return requireNonNull(((Enum<?>[]) array)[i], "an element is null").ordinal();
  }
}
