package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.spi.Kind;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Updates a run of finite variables in one loop, each by looking its conditional up in a table. */
public final class ConditionalTableSweep implements Runnable {

  private final Walker walker;
  private final ConditionalTable[] lookups;

  /** The slots that are read before they are updated here. */
  private final int[] inputs;

  /** The states as ints, by slot. */
  private final int[] current;

  // By variable: where its first series is, and which state that is for.
  private final int[] firstSeries;
  private final int[] firstStates;

  public ConditionalTableSweep(Walker walker, List<ConditionalTable> lookups) {
    this.walker = walker;
    this.lookups = lookups.toArray(ConditionalTable[]::new);
    Set<Integer> fresh = new HashSet<>();
    Set<Integer> fetched = new TreeSet<>();
    for (ConditionalTable lookup : lookups) {
      Arrays.stream(lookup.blanket).filter(slot -> !fresh.contains(slot)).forEach(fetched::add);
      fresh.add(lookup.slot);
    }
    inputs = fetched.stream().mapToInt(slot -> slot).toArray();
    current = walker.finiteStates();
    firstSeries =
        lookups.stream().mapToInt(lookup -> walker.statistics.first(lookup.slot)).toArray();
    firstStates =
        lookups.stream()
            .mapToInt(lookup -> walker.terms.layout.owner(lookup.slot).kind() == Kind.BOOL ? 1 : 0)
            .toArray();
  }

  @Override
  public void run() {
    double[] values = walker.state.values;
    for (int slot : inputs) {
      current[slot] = (int) values[slot];
    }
    long bits = 0;
    for (int k = 0; k < lookups.length; k++) {
      ConditionalTable lookup = lookups[k];
      bits = k % 2 == 0 ? walker.rng.nextLong() : bits << 32;
      int at = lookup.find(current);
      int chosen = lookup.pick(at, (int) (bits >>> 33));
      lookup.copy(at + firstStates[k], walker.row, firstSeries[k], lookup.states - firstStates[k]);
      current[lookup.slot] = chosen;
      // Nothing takes a variable without plates as an array, so it has no array to keep up.
      values[lookup.slot] = chosen;
    }
  }
}
