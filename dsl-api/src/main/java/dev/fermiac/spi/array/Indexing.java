package dev.fermiac.spi.array;

import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;

/**
 * Reads an element, and names the array if there is none. Catching leaves the JIT only its own
 * range check, which it can take out of a loop.
 */
public final class Indexing {
  private Indexing() {}

  public static double at(double[] array, int index, String name) {
    try {
      return array[index];
    } catch (RuntimeException e) {
      throw fault(array, index, name);
    }
  }

  public static int at(int[] array, int index, String name) {
    try {
      return array[index];
    } catch (RuntimeException e) {
      throw fault(array, index, name);
    }
  }

  public static boolean at(boolean[] array, int index, String name) {
    try {
      return array[index];
    } catch (RuntimeException e) {
      throw fault(array, index, name);
    }
  }

  public static <T> T at(T[] array, int index, String name) {
    try {
      return array[index];
    } catch (RuntimeException e) {
      throw fault(array, index, name);
    }
  }

  private static IllegalArgumentException fault(@Nullable Object array, int index, String name) {
    return new IllegalArgumentException(
        array == null
            ? name + " is null. Check the model's fields"
            : "index "
                + index
                + " is out of bounds for "
                + name
                + ", whose length is "
                + Array.getLength(array)
                + ". Check the lengths of the data, and any indices in them");
  }
}
