package dev.fermiac.internal.update;

import java.util.Arrays;
import java.util.HashSet;
import dev.fermiac.spi.Kind;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
/** Updates a run of finite variables in one loop, each by looking its conditional up in a table. */
public final class LookupSweep implements Runnable {
  /** One variable's conditional for every state of its Markov blanket. All chains share it. */
  public static final class Lookup {
    final int slot;
    final int states;
    final int[] blanket;

    /** Each is a multiple of the number of states. */
    final int[] strides;

    final double[] probabilities;

    /** One less than the number of 31-bit integers that give each state or an earlier one. */
    final int[] thresholds;

    Lookup(int slot, int states, int[] blanket, int[] strides, int size) {
      this.slot = slot;
      this.states = states;
      this.blanket = blanket;
      this.strides = strides;
      probabilities = new double[size];
      thresholds = new int[size];
    }

    void setRow(int at, double[] weights, double total) {
      double below = 0;
      for (int state = 0; state < states; state++) {
        below += weights[state];
        probabilities[at + state] = weights[state] / total;
        thresholds[at + state] = (int) (Math.round(below / total * 0x1p31) - 1);
      }
    }

    public int size() {
      return thresholds.length;
    }
  }

  private final Walker walker;
  private final Lookup[] lookups;

  /** The slots that are read but not updated here. */
  private final int[] inputs;

  private final int[] own;

  /** The states as ints, by slot. */
  private final int[] current;

  // By variable: where its first series is, and which state that is for.
  private final int[] firstSeries;
  private final int[] firstStates;

  public LookupSweep(Walker walker, List<Lookup> lookups) {
    this.walker = walker;
    this.lookups = lookups.toArray(Lookup[]::new);
    own = lookups.stream().mapToInt(lookup -> lookup.slot).toArray();
    // A slot that is updated before it is first read need not be fetched.
    Set<Integer> fresh = new HashSet<>();
    Set<Integer> fetched = new TreeSet<>();
    for (Lookup lookup : lookups) {
      Arrays.stream(lookup.blanket).filter(slot -> !fresh.contains(slot)).forEach(fetched::add);
      fresh.add(lookup.slot);
    }
    inputs = fetched.stream().mapToInt(slot -> slot).toArray();
    current = walker.finiteStates();
    firstSeries = Arrays.stream(own).map(walker.series::first).toArray();
    firstStates = Arrays.stream(own).map(slot -> walker.terms.layout.owner(slot).kind() == Kind.BOOL ? 1 : 0).toArray();
  }

  @Override
  public void run() {
    double[] values = walker.state.values;
    double[] row = walker.row;
    for (int slot : inputs) {
      current[slot] = (int) values[slot];
    }
    for (int k = 0; k < lookups.length; k++) {
      Lookup lookup = lookups[k];
      int random = (int) (walker.rng.nextLong() >>> 33);
      int at = 0;
      for (int b = 0; b < lookup.blanket.length; b++) {
        at += current[lookup.blanket[b]] * lookup.strides[b];
      }
      int chosen = firstStates[k] == 0 ? 0 : (lookup.thresholds[at] - random) >>> 31;
      for (int state = firstStates[k], to = firstSeries[k]; state < lookup.states; state++) {
        chosen += (lookup.thresholds[at + state] - random) >>> 31;
        row[to++] = lookup.probabilities[at + state];
      }
      current[own[k]] = chosen;
      // Nothing takes a variable without plates as an array, so it has no mirror to keep up.
      values[own[k]] = chosen;
    }
  }
}
