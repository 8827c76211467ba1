package dev.fermiac.internal.chain;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.plan.Plan;
import dev.fermiac.internal.result.Draws;
import dev.fermiac.internal.result.Engine;
import dev.fermiac.internal.result.Summary;
import dev.fermiac.internal.result.Team;
import dev.fermiac.internal.state.Readers;
import dev.fermiac.internal.state.Starter;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.update.Series;
import dev.fermiac.internal.update.Walker;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** Runs several Markov chains from dispersed starts. */
public final class ChainEngine implements Engine {
  /** Diagnostics need two draws in each half of a chain. */
  public static final int FEWEST_DRAWS = 4;

  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Program program;
  private final Settings settings;
  private final Recipe.Basic usual;
  private final long seed;

  /** Takes the update for variables that have none assigned. The threads must be at least 1. */
  public ChainEngine(Program program, Settings settings, Recipe.Basic usual) {
    this.program = program;
    this.settings = settings;
    this.usual = usual;
    seed = settings.seedOrRandom();
  }

  @Override
  public Summary run(Evidence evidence) {
    long started = System.nanoTime();
    Readers readers = new Readers(new Terms(program, evidence), keptActive());
    Series series = new Series(evidence);
    Starter starter = new Starter(readers, startingValues());
    Walker[] walkers = new Walker[settings.chains];
    Team.forEach(
        walkers.length,
        settings.threads,
        index -> {
          Walker walker = new Walker(readers, series, new Rng(seed, index));
          starter.start(walker.state, walker.blanket, walker.rng, index);
          walkers[index] = walker;
        });
    Plan plan = new Plan(readers, walkers[0], settings, usual);
    int wanted = settings.drawsOfAChain();
    List<Chain> chains =
        Arrays.stream(walkers)
            .map(
                walker ->
                    new Chain(
                        walker, plan, series, settings, settings.timeLimit == null ? wanted : 0))
            .toList();
    long drawn = wanted;
    boolean cutShort = false;
    if (settings.timeLimit == null) {
      Team.forEach(
          chains.size(),
          settings.threads,
          index -> {
            chains.get(index).warmUp(settings.warmup);
            chains.get(index).sample(wanted);
          });
    } else {
      long nanos = settings.timeLimitNanos();
      Draws room = chains.get(0).draws;
      long most =
          Math.min(
              settings.draws > 0 ? wanted : Long.MAX_VALUE,
              room == null ? Long.MAX_VALUE : room.limit() / (4L * chains.size()));
      cutShort =
          inRounds(chains, Chain::warmUp, 0, settings.warmup, started, nanos / 2) < settings.warmup;
      // Diagnosing kept draws takes time too.
      drawn =
          inRounds(
              chains,
              Chain::sample,
              FEWEST_DRAWS,
              most,
              started,
              room == null ? nanos : nanos / 4 * 3);
      cutShort |= drawn < settings.draws;
    }
    Columns.finished();
    return new ChainSummary(
        readers.terms,
        plan,
        new Streams(series, evidence, chains, drawn),
        chains,
        seed,
        settings.threads,
        cutShort);
  }

  /** Advances all chains equally, in steps of a few milliseconds, and returns how far. */
  private long inRounds(
      List<Chain> chains,
      java.util.function.ObjLongConsumer<Chain> advance,
      long least,
      long most,
      long started,
      long nanos) {
    long done = 0;
    for (long step = 1; done < least || (done < most && System.nanoTime() - started < nanos); ) {
      long count = Math.min(step, Math.max(least, most) - done);
      long before = System.nanoTime();
      Team.forEach(
          chains.size(), settings.threads, index -> advance.accept(chains.get(index), count));
      done += count;
      step = System.nanoTime() - before < ROUND_NANOS ? 2 * step : step;
    }
    return done;
  }

  /** Only Gibbs sampling may replace a variable's update by a draw from its prior. */
  private Predicate<Node> keptActive() {
    if (!settings.added.isEmpty()
        || settings.assigned.stream().anyMatch(entry -> entry.getValue().custom())) {
      return node -> true;
    }
    Set<Node> assigned = new HashSet<>();
    settings.assigned.forEach(
        entry ->
            Names.slots(program.layout(), entry.getKey())
                .forEach(slot -> assigned.add(program.layout().owner(slot))));
    return node ->
        assigned.contains(node)
            || (usual != Recipe.Basic.CONDITIONAL
                && node.role() == Role.VARIABLE
                && !node.hasData());
  }

  private Evidence startingValues() {
    Layout layout = program.layout();
    for (Map.Entry<String, Recipe> entry : settings.assigned) {
      if (Names.slots(layout, entry.getKey())
          .anyMatch(slot -> layout.owner(slot).role() != Role.VARIABLE)) {
        throw new IllegalArgumentException(
            "An update was assigned to " + entry.getKey() + ", which is not a variable");
      }
    }
    Evidence given = new Evidence(layout);
    settings.starts.forEach(start -> start.accept(given));
    given.requireWholeVectors();
    for (int slot = 0; slot < layout.slots(); slot++) {
      if (given.known(slot) && layout.owner(slot).role() != Role.VARIABLE) {
        throw new IllegalArgumentException(
            layout.name(slot) + " is not a variable, so it takes no starting value");
      }
    }
    return given;
  }
}
