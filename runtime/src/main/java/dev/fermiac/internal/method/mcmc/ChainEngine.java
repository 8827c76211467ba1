package dev.fermiac.internal.method.mcmc;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.modes.ModeSearch;
import dev.fermiac.internal.method.mcmc.modes.ModeSurvey;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.method.mcmc.tempering.Ladder;
import dev.fermiac.internal.method.mcmc.tempering.Ladders;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.PrecisionCheck;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.mixing.BatchMeans;
import dev.fermiac.internal.work.Heap;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** Runs several Markov chains from dispersed starts. */
public final class ChainEngine implements Engine {
  /** Diagnostics need two draws in each half of a chain. */
  public static final int FEWEST_DRAWS = 4;

  /** In updated terms: some tens of seconds. */
  private static final double LADDER_WORK = 2e8;

  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Program program;
  private final Settings settings;
  private final UpdateSpec.Basic usual;
  private final ChainSetup.Use use;
  private final long seed;

  /** Takes the update for variables that have none assigned. The threads must be at least 1. */
  public ChainEngine(Program program, Settings settings, UpdateSpec.Basic usual) {
    this(program, settings, usual, ChainSetup.Use.SAMPLING);
  }

  public ChainEngine(
      Program program, Settings settings, UpdateSpec.Basic usual, ChainSetup.Use use) {
    this.use = use;
    this.program = program;
    this.settings = settings;
    this.usual = usual;
    seed = settings.seedOrRandom();
  }

  @Override
  public Summary run(Evidence evidence) {
    long started = System.nanoTime();
    BooleanSupplier outOfTime = settings.deadline(1);
    ChainSetup setup = new ChainSetup(new Terms(program, evidence), settings, usual, use, seed);
    Heap.requireRoom(settings.chains, "chains", BatchMeans.bytes(setup.statistics.count()));
    int wanted = settings.drawsOfAChain();
    settings.meter.begin(
        "sweeps",
        settings.timeLimit != null && settings.draws == 0
            ? 0
            : settings.chains * (settings.warmup + (long) wanted * settings.thin));
    List<Chain> chains = settings.remote == null ? chains(setup, 0, settings.chains) : List.of();
    List<ChainResult> outcomes;
    long drawn = wanted;
    boolean cutShort = false;
    if (settings.timeLimit == null) {
      outcomes = runTo(chains, drawn);
      while (needsMore(outcomes, setup.terms, drawn)) {
        settings.meter.plan(drawn * settings.chains * settings.thin);
        drawn *= 2;
        outcomes = runTo(chains, drawn);
      }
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
      outcomes = chains.stream().map(Chain::outcome).toList();
    }
    Columns.finished();
    ChainSummary summary =
        new ChainSummary(
            setup,
            new BatchEstimates(setup.statistics, evidence, outcomes, drawn),
            outcomes,
            use == ChainSetup.Use.TEMPERING ? ladders(outcomes) : null,
            settings.team(),
            cutShort);
    if (!chains.isEmpty() && PrecisionCheck.unwarned(summary.warningKinds())) {
      PrecisionCheck.require(chains.get(0).walker.wholeLogDensity(), evidence);
    }
    Sample sample = summary.sample();
    if (settings.scouts && sample != null) {
      new ModeSearch(setup, sample).search(settings.team(), outOfTime).ifPresent(summary::add);
    }
    return summary;
  }

  private List<Chain> chains(ChainSetup setup, int first, int count) {
    ModeSurvey survey =
        use == ChainSetup.Use.TEMPERING
            ? new ModeSurvey(setup, settings.team(), settings.deadline(0.2))
            : null;
    long planned =
        settings.timeLimit == null && !settings.extendsDraws ? settings.drawsOfAChain() : 0;
    Chain[] made = new Chain[count];
    settings
        .team()
        .forEach(
            count,
            k -> {
              Walker walker = setup.started(first + k);
              made[k] =
                  new Chain(
                      walker,
                      survey == null
                          ? null
                          : new Ladder(setup, survey, walker, first + k, settings),
                      setup.plan,
                      setup.statistics,
                      settings,
                      planned);
            });
    return List.of(made);
  }

  /** Asks another machine for one chain, from its start. */
  private record Request(int chain, long draws) implements Serializable {}

  private List<ChainResult> runTo(List<Chain> chains, long draws) {
    if (settings.remote != null) {
      List<Serializable> replies =
          settings.remote.serve(
              IntStream.range(0, settings.chains)
                  .mapToObj(chain -> new Request(chain, draws))
                  .toList());
      settings.meter.add(settings.chains * (settings.warmup + draws * settings.thin));
      return replies.stream()
          .map(
              reply -> {
                if (reply instanceof InferenceException failure) {
                  throw failure;
                }
                return (ChainResult) reply;
              })
          .toList();
    }
    ChainResult[] outcomes = new ChainResult[chains.size()];
    settings
        .team()
        .forEach(
            outcomes.length,
            index -> outcomes[index] = chains.get(index).runTo(settings.warmup, draws));
    return List.of(outcomes);
  }

  @Override
  public Serializable serve(Evidence evidence, Serializable request) {
    Request asked = (Request) request;
    try {
      return chains(
              new ChainSetup(new Terms(program, evidence), settings, usual, use, seed),
              asked.chain,
              1)
          .get(0)
          .runTo(settings.warmup, asked.draws);
    } catch (InferenceException e) {
      return e; // a retry would only fail again
    } finally {
      Columns.finished();
    }
  }

  private static Ladders ladders(List<ChainResult> outcomes) {
    return new Ladders(outcomes.stream().map(outcome -> requireNonNull(outcome.ladder)).toList());
  }

  /** Returns whether the ladders need twice the draws, and can afford them. */
  private boolean needsMore(List<ChainResult> outcomes, Terms terms, long drawn) {
    if (!settings.extendsDraws) {
      return false;
    }
    Ladders ladders = ladders(outcomes);
    Draws room = outcomes.get(0).draws;
    double perDraw =
        (double) outcomes.size() * ladders.rungs() * (terms.count() + 10) * settings.thin;
    double most =
        Math.min(
            Math.min(16.0 * settings.drawsOfAChain(), LADDER_WORK / perDraw),
            room == null ? Double.MAX_VALUE : (double) room.limit() / (4 * outcomes.size()));
    return 2.0 * (double) drawn <= most && !ladders.sufficient(room != null);
  }

  /** Advances all chains equally, in steps of a few milliseconds, and returns how far. */
  private long inRounds(
      List<Chain> chains,
      ObjLongConsumer<Chain> advance,
      long least,
      long most,
      long started,
      long nanos) {
    long done = 0;
    for (long step = 1; done < least || (done < most && System.nanoTime() - started < nanos); ) {
      long count = Math.min(step, Math.max(least, most) - done);
      long before = System.nanoTime();
      settings.team().forEach(chains.size(), index -> advance.accept(chains.get(index), count));
      done += count;
      step = System.nanoTime() - before < ROUND_NANOS ? 2 * step : step;
    }
    return done;
  }
}
