package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.density.FixedCoordinates;
import dev.fermiac.internal.eval.state.Atoms;
import dev.fermiac.internal.eval.state.Baseline;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.method.mcmc.start.StartFinder;
import dev.fermiac.internal.method.mcmc.start.StartingValues;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** All that the chains of one run share: their terms, their plan and their starting states. */
public final class ChainSetup {
  public final Terms terms;
  public final Readers readers;
  public final ChainStatistics statistics;
  public final Plan plan;
  public final long seed;

  /** The walker of the first chain, which has its starting state. */
  public final Walker first;

  private final StartFinder startFinder;
  private final @Nullable Baseline baseline;

  /** What the walkers are for. */
  public enum Use {
    SAMPLING,
    TEMPERING,
    MAXIMIZING
  }

  public ChainSetup(Terms terms, Planner planner, List<StartingValues> starts, Use use, long seed) {
    this.terms = terms;
    this.seed = seed;
    readers = new Readers(terms, use == Use.MAXIMIZING ? node -> true : planner.keptActive(terms));
    statistics = new ChainStatistics(terms.evidence);
    startFinder = new StartFinder(readers, startingValues(starts));
    first = new Walker(readers, statistics, new Rng(seed, 0));
    startFinder.start(first.state, first.blanket, first.rng, 0);
    if (use == Use.MAXIMIZING) {
      Atoms.refuse(
          first.state,
          terms.program.nodes().stream().flatMapToInt(readers::sites).toArray(),
          "a search for the most probable values",
          "The mass at its bound cannot be compared with a density, so leave it uncensored, and apply Math.min and Math.max to it in a @Derived method");
    }
    baseline =
        use == Use.SAMPLING ? null : new Baseline(readers, first.state, use == Use.MAXIMIZING);
    tempered(first);
    plan = planner.plan(readers, first);
  }

  private Walker tempered(Walker walker) {
    if (baseline != null) {
      walker.state.temperFrom(baseline);
    }
    return walker;
  }

  /** Returns a walker with its own stream of random numbers, and no state yet. */
  public Walker blank(long stream) {
    return tempered(new Walker(readers, statistics, new Rng(seed, stream)));
  }

  /** Returns the walker of a chain, in its starting state. */
  public Walker started(int chain) {
    if (chain == 0) {
      return first;
    }
    Walker walker = blank(chain);
    startFinder.start(walker.state, walker.blanket, walker.rng, chain);
    return walker;
  }

  /**
   * Returns a walker that starts further out than a chain would, and the further for some indices.
   */
  public Walker scout(int index) {
    Walker walker = blank(RandomStream.SCOUT.key(index));
    startFinder.scatter(walker.state, walker.blanket, walker.rng, index);
    return walker;
  }

  /**
   * Returns the active variables of one sort that always exist, without those that size a plate or
   * have {@link Atoms}.
   */
  public int[] variables(Predicate<Kind> sort) {
    return terms.program.nodes().stream()
        .filter(node -> sort.test(node.kind()) && !node.mayBeAbsent() && !node.sizesPlates())
        .flatMapToInt(readers::sites)
        .filter(term -> !Atoms.in(first.state, term))
        .toArray();
  }

  private Evidence startingValues(List<StartingValues> starts) {
    Layout layout = terms.layout;
    Evidence given = new Evidence(layout);
    starts.forEach(start -> start.apply(given));
    given.requireWholeVectors();
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (given.known(slot) && layout.owner(slot).role() != Role.VARIABLE) {
        throw new IllegalArgumentException(
            layout.name(slot) + " is not a variable, so it takes no starting value");
      }
    }
    return given;
  }

  /** Returns the coordinates of the unobserved real values. */
  public FixedCoordinates coordinates() {
    return new FixedCoordinates(first.state, variables(kind -> kind == Kind.REAL));
  }

  /** Returns the slots of the other unobserved values. */
  public int[] discreteSlots() {
    return Arrays.stream(variables(kind -> kind != Kind.REAL)).map(terms::slot).toArray();
  }
}
