package dev.fermiac.internal.exact.graph;

/** A set of unordered pairs of distinct variables, by open addressing. */
final class EdgeSet {
  private long[] slots;
  private int size;

  EdgeSet(long expected) {
    slots = new long[(int) Math.min(Long.highestOneBit(expected + 4) * 8, 1 << 24)];
  }

  boolean contains(int a, int b) {
    return slots[find(key(a, b))] != 0;
  }

  /** Adds a pair that is not yet in the set. */
  void add(int a, int b) {
    if (++size > slots.length / 2) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long key : old) {
        if (key != 0) {
          slots[find(key)] = key;
        }
      }
    }
    long key = key(a, b);
    slots[find(key)] = key;
  }

  /** Never 0, the mark of an empty slot, since the two differ. */
  private static long key(int a, int b) {
    return ((long) Math.max(a, b) << 32) | Math.min(a, b);
  }

  private int find(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}
