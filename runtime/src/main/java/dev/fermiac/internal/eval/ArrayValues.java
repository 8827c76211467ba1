package dev.fermiac.internal.eval;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.family.Range;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/** Moves the arrays that a derived value returns into slots. */
public final class ArrayValues {
  /** Where the elements go. */
  public interface Slots {
    void set(int slot, int particle, double value);
  }

  private ArrayValues() {}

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
