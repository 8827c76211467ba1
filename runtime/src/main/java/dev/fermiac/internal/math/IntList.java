package dev.fermiac.internal.math;

import java.util.Arrays;
import java.util.Collection;

/** A list of ints that keeps its room when cleared. */
public final class IntList {
  private int[] values = new int[8];
  private int size;

  public static IntList of(int[] values) {
    IntList list = new IntList();
    Arrays.stream(values).forEach(list::add);
    return list;
  }

  public static int[] unboxed(Collection<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }

  /** Becomes a copy of another list from a position on. */
  public void setTo(IntList other, int from) {
    size = other.size - from;
    values = values.length >= size ? values : new int[Math.max(8, 2 * size)];
    System.arraycopy(other.values, from, values, 0, size);
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return values[position];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  public void set(int position, int value) {
    values[position] = value;
  }

  public void remove(int position) {
    System.arraycopy(values, position + 1, values, position, --size - position);
  }

  /** Returns the first position of a value, or -1. */
  public int indexOf(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return i;
      }
    }
    return -1;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** Shell's sort, which allocates nothing and is quick on a list that is nearly in order. */
  public void sort() {
    boolean sorted = true;
    for (int i = 1; i < size && sorted; i++) {
      sorted = values[i - 1] <= values[i];
    }
    for (int gap = size; !sorted && gap > 1; ) {
      gap = gap < 5 ? 1 : (int) (gap / 2.25);
      for (int i = gap; i < size; i++) {
        int value = values[i];
        int j = i;
        for (; j >= gap && values[j - gap] > value; j -= gap) {
          values[j] = values[j - gap];
        }
        values[j] = value;
      }
    }
  }
}
