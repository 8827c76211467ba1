package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.math.IntList;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The variables that a forward elimination holds in its table at one time. Each joins when it is
 * reached, and is summed out once nothing more reads it, as in the forward algorithm for hidden
 * Markov models.
 */
public final class Frontier {
  private final Lifetimes lifetimes;

  /** By slot, its number of states, in the order of joining. */
  private final Map<Integer, Integer> states = new LinkedHashMap<>();

  public Frontier(Lifetimes lifetimes) {
    this.lifetimes = lifetimes;
  }

  public void add(int slot, int count) {
    states.put(slot, count);
  }

  /** Returns the size of the table. */
  public double cells() {
    double cells = 1;
    for (int count : states.values()) {
      cells *= count;
    }
    return cells;
  }

  int[] slots() {
    return IntList.unboxed(states.keySet());
  }

  /** Sums out what nothing reads after this time. */
  public void release(long time) {
    states.keySet().removeIf(slot -> lifetimes.over(slot, time));
  }
}
