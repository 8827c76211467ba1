package dev.fermiac.internal.model;

import java.util.Arrays;

/** The shapes of one node's array values, which may differ from element to element. */
public final class ValueShapes {
  /** The greatest length in each dimension. */
  final int[] greatest;

  /** By element, and empty if all have the same. */
  private final int[][] shapes;

  /** By element, its first position among the node's slots, and then their end. */
  private final long[] starts;

  /** By element, how many innermost arrays come before it. */
  private final int[] rows;

  private ValueShapes(int[] greatest, int[][] shapes) {
    this.greatest = greatest;
    this.shapes = shapes;
    starts = new long[shapes.length + 1];
    rows = new int[shapes.length + 1];
    for (int element = 0; element < shapes.length; element++) {
      long size = size(shapes[element]);
      starts[element + 1] = starts[element] + size;
      rows[element + 1] = rows[element] + (int) (size / shapes[element][greatest.length - 1]);
    }
  }

  public static ValueShapes alike(int[] shape) {
    return new ValueShapes(shape, new int[0][]);
  }

  /** Takes the shape of each element of a node, of which there is at least one. */
  public static ValueShapes of(String name, int[][] shapes) {
    if (Arrays.stream(shapes).allMatch(shape -> Arrays.equals(shape, shapes[0]))) {
      return alike(shapes[0]);
    }
    int[] greatest = new int[shapes[0].length];
    for (int[] shape : shapes) {
      if (size(shape) == 0) {
        throw new IllegalArgumentException(
            "The arrays of " + name + " may differ in length, but then none may be empty");
      }
      Arrays.setAll(greatest, k -> Math.max(greatest[k], shape[k]));
    }
    return new ValueShapes(greatest, shapes);
  }

  private static long size(int[] shape) {
    long size = 1;
    for (int length : shape) {
      size *= length;
    }
    return size;
  }

  boolean ragged() {
    return shapes.length > 0;
  }

  int[] shape(int element) {
    return ragged() ? shapes[element] : greatest;
  }

  /** Returns the greatest number of slots that an element has room for. */
  long greatestSize() {
    return size(greatest);
  }

  /** Returns the number of slots before an element. */
  long start(int element) {
    return ragged() ? starts[element] : element * greatestSize();
  }

  /** Returns the element that has a position. */
  int element(int position) {
    if (!ragged()) {
      return (int) (position / greatestSize());
    }
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the number of the innermost array that has a position, if the shapes differ. */
  int row(int position) {
    int element = element(position);
    return rows[element]
        + (int) (position - starts[element]) / shapes[element][greatest.length - 1];
  }

  /** Returns the index of a position within that array. */
  int column(int position) {
    int element = element(position);
    return (int) (position - starts[element]) % shapes[element][greatest.length - 1];
  }
}
