package dev.fermiac.internal.state;

import java.util.Arrays;

/** For each slot of a range, the terms that read it. */
final class Edges {
  private final Ints slots = new Ints();
  private final Ints readers = new Ints();
  private int first;
  private int end;
  private int[] starts = {};
  private int[] sorted = {};

  void begin(int first, int end) {
    this.first = first;
    this.end = end;
    slots.clear();
    readers.clear();
  }

  boolean covers(int slot) {
    return slot >= first && slot < end;
  }

  void add(int slot, int reader) {
    if (covers(slot)) {
      slots.add(slot - first);
      readers.add(reader);
    }
  }

  /** Groups by slot. Each slot's readers end up in the opposite order to that of their adding. */
  void finish() {
    starts = starts.length > end - first ? starts : new int[end - first + 1];
    sorted = sorted.length >= slots.size() ? sorted : new int[slots.size()];
    Arrays.fill(starts, 0);
    for (int i = 0; i < slots.size(); i++) {
      starts[slots.get(i)]++;
    }
    for (int slot = 1; slot <= end - first; slot++) {
      starts[slot] += starts[slot - 1];
    }
    for (int i = 0; i < slots.size(); i++) {
      sorted[--starts[slots.get(i)]] = readers.get(i);
    }
  }

  int from(int slot) {
    return starts[slot - first];
  }

  int reader(int position) {
    return sorted[position];
  }
}
