package dev.fermiac.internal.plan;

import dev.fermiac.internal.state.State;
import dev.fermiac.internal.update.Lookup;
import dev.fermiac.internal.update.LookupSweep;
import dev.fermiac.internal.update.SiteUpdate;
import dev.fermiac.internal.update.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of steps from which each chain makes its own. Neighbours that are lookups become one step.
 */
final class Steps {
  private static final long ENTRIES_FOR_ONE = 1 << 16;
  private static final long ENTRIES_FOR_ALL = 1 << 20;

  private final State pilot;
  private final List<Function<Walker, Runnable>> steps = new ArrayList<>();

  /** The lookups of the last step, if it is such a step. */
  private @Nullable List<Lookup> open;

  private long entriesLeft = ENTRIES_FOR_ALL;

  Steps(State pilot) {
    this.pilot = pilot;
  }

  void add(Function<Walker, Runnable> step) {
    steps.add(step);
    open = null;
  }

  void add(Pick pick, int[] sites) {
    Lookup lookup =
        pick.tables() == null
            ? null
            : pick.tables().tabulate(pilot, Math.min(ENTRIES_FOR_ONE, entriesLeft));
    if (lookup == null) {
      add(walker -> loop(pick.factory().apply(walker), sites, walker.state));
      return;
    }
    if (open == null) {
      List<Lookup> lookups = new ArrayList<>();
      add(walker -> new LookupSweep(walker, lookups));
      open = lookups;
    }
    open.add(lookup);
    entriesLeft -= lookup.size();
  }

  private static Runnable loop(SiteUpdate update, int[] sites, State state) {
    boolean always = sites[0] < 0 || !state.terms.node(sites[0]).comesAndGoes();
    return () -> {
      for (int term : sites) {
        if (always || state.exists(term)) {
          update.update(term);
        }
      }
    };
  }

  Stream<Runnable> madeFor(Walker walker) {
    return steps.stream().map(step -> step.apply(walker));
  }
}
