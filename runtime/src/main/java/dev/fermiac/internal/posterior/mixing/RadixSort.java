package dev.fermiac.internal.posterior.mixing;

/** Finds the order of some numbers, by a radix sort that splits each range by its own spread. */
final class RadixSort {
  private static final int SHORT = 24;

  private final long[] keys;
  private final long[] movedKeys;
  private final int[] moved;

  RadixSort(int size) {
    keys = new long[size];
    movedKeys = new long[size];
    moved = new int[size];
  }

  int[] order(double[] x) {
    int[] order = new int[x.length];
    for (int i = 0; i < x.length; i++) {
      long bits = Double.doubleToLongBits(x[i] + 0.0);
      keys[i] = bits ^ (bits >> 63 >>> 1);
      order[i] = i;
    }
    split(order, 0, x.length);
    // Only short ranges are still out of order.
    for (int i = 1; i < x.length; i++) {
      long key = keys[i];
      int position = order[i];
      int j = i;
      for (; j > 0 && keys[j - 1] > key; j--) {
        keys[j] = keys[j - 1];
        order[j] = order[j - 1];
      }
      keys[j] = key;
      order[j] = position;
    }
    return order;
  }

  private void split(int[] order, int from, int to) {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, keys[i]);
      greatest = Math.max(greatest, keys[i]);
    }
    if (least >= greatest) {
      return;
    }
    int bits = Math.min(16, Integer.SIZE - Integer.numberOfLeadingZeros(to - from));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
    int[] starts = new int[(int) ((greatest - least) >>> shift) + 2];
    for (int i = from; i < to; i++) {
      starts[(int) ((keys[i] - least) >>> shift) + 1]++;
    }
    starts[0] = from;
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    for (int i = from; i < to; i++) {
      int place = starts[(int) ((keys[i] - least) >>> shift)]++;
      movedKeys[place] = keys[i];
      moved[place] = order[i];
    }
    System.arraycopy(movedKeys, from, keys, from, to - from);
    System.arraycopy(moved, from, order, from, to - from);
    for (int bucket = 0, start = from; start < to; start = starts[bucket++]) {
      if (starts[bucket] - start > SHORT) {
        split(order, start, starts[bucket]);
      }
    }
  }
}
