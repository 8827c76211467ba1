package dev.fermiac.internal.model;

import dev.fermiac.internal.math.IntList;
import java.util.Arrays;

/** For each slot of a range, the terms that read it, in compressed sparse rows. */
public final class ReverseEdges {
  private final IntList slots = new IntList();
  private final IntList readers = new IntList();
  private int first;
  private int end;
  private int[] starts = {};
  private int[] sorted = {};

  public void begin(int first, int end) {
    this.first = first;
    this.end = end;
    slots.clear();
    readers.clear();
  }

  public boolean covers(int slot) {
    return slot >= first && slot < end;
  }

  public void add(int slot, int reader) {
    if (covers(slot)) {
      slots.add(slot - first);
      readers.add(reader);
    }
  }

  /** Groups by slot. Each slot's readers end up in the opposite order to that of their adding. */
  public void finish() {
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

  public int from(int slot) {
    return starts[slot - first];
  }

  public int reader(int position) {
    return sorted[position];
  }
}
