package dev.fermiac.internal.state;

import java.util.Arrays;

/** A list of ints that keeps its room when cleared. */
public final class Ints {
  private int[] values = new int[8];
  private int size;

  public static Ints of(int[] values) {
    Ints list = new Ints();
    Arrays.stream(values).forEach(list::add);
    return list;
  }

  /** Becomes a copy of another list from a position on. */
  public void setTo(Ints other, int from) {
    size = other.size - from;
    values = values.length >= size ? values : new int[2 * size];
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
