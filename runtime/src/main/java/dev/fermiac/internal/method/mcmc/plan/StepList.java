package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.method.mcmc.update.ConditionalTable;
import dev.fermiac.internal.method.mcmc.update.ConditionalTableSweep;
import dev.fermiac.internal.method.mcmc.update.SiteUpdate;
import dev.fermiac.internal.method.mcmc.update.Walker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A list of steps from which each chain makes its own. Neighbours that are lookups become one step.
 */
final class StepList {
  private static final long ENTRIES_FOR_ONE = 1 << 16;
  private static final long ENTRIES_FOR_ALL = 1 << 20;

  private final State pilot;
  private final List<Function<Walker, Runnable>> steps = new ArrayList<>();

  /** The lookups of the last step, if it is such a step. */
  private @Nullable List<ConditionalTable> open;

  private long entriesLeft = ENTRIES_FOR_ALL;

  StepList(State pilot) {
    this.pilot = pilot;
  }

  void add(Function<Walker, Runnable> step) {
    steps.add(step);
    open = null;
  }

  void add(UpdateChoice pick, int[] sites) {
    ConditionalTable lookup =
        pick.tables() == null
            ? null
            : pick.tables().tabulate(pilot, Math.min(ENTRIES_FOR_ONE, entriesLeft));
    if (lookup == null) {
      add(walker -> loop(pick.factory().apply(walker), sites, walker.state));
      return;
    }
    if (open == null) {
      List<ConditionalTable> lookups = new ArrayList<>();
      add(walker -> new ConditionalTableSweep(walker, lookups));
      open = lookups;
    }
    open.add(lookup);
    entriesLeft -= lookup.size();
  }

  private static Runnable loop(SiteUpdate update, int[] sites, State state) {
    boolean always = sites[0] < 0 || !state.terms.node(sites[0]).mayBeAbsent();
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
