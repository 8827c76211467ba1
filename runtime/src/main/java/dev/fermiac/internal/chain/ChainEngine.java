package dev.fermiac.internal.chain;

import dev.fermiac.internal.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.modes.Lookout;
import dev.fermiac.internal.modes.Survey;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.plan.Setup;
import dev.fermiac.internal.plan.Sweeper;
import dev.fermiac.internal.result.Draws;
import dev.fermiac.internal.result.Engine;
import dev.fermiac.internal.result.Sample;
import dev.fermiac.internal.result.Summary;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.internal.temper.Ladder;
import dev.fermiac.internal.temper.Ladders;
import dev.fermiac.internal.update.Walker;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Runs several Markov chains from dispersed starts. */
public final class ChainEngine implements Engine {
  /** Diagnostics need two draws in each half of a chain. */
  public static final int FEWEST_DRAWS = 4;

  /** In updated terms: some tens of seconds. */
  private static final double LADDER_WORK = 2e8;

  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Program program;
  private final Settings settings;
  private final Recipe.Basic usual;
  private final Setup.Use use;
  private final long seed;

  /** Takes the update for variables that have none assigned. The threads must be at least 1. */
  public ChainEngine(Program program, Settings settings, Recipe.Basic usual) {
    this(program, settings, usual, Setup.Use.SAMPLING);
  }

  public ChainEngine(Program program, Settings settings, Recipe.Basic usual, Setup.Use use) {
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
    Setup setup = new Setup(new Terms(program, evidence), settings, usual, use, seed);
    Survey survey =
        use == Setup.Use.TEMPERING
            ? new Survey(setup, settings.team(), settings.deadline(0.2))
            : null;
    int wanted = settings.drawsOfAChain();
    long planned = settings.timeLimit == null && !settings.extendsDraws ? wanted : 0;
    settings.meter.begin(
        "sweeps",
        settings.timeLimit != null && settings.draws == 0
            ? 0
            : settings.chains * (settings.warmup + (long) wanted * settings.thin));
    Chain[] made = new Chain[settings.chains];
    Ladder[] rungs = new Ladder[survey == null ? 0 : settings.chains];
    settings
        .team()
        .forEach(
            made.length,
            index -> {
              Walker walker = setup.started(index);
              if (survey != null) {
                rungs[index] = new Ladder(setup, survey, walker, index, settings);
              }
              made[index] =
                  new Chain(
                      walker,
                      survey != null ? rungs[index] : new Sweeper(setup.plan, walker),
                      setup.plan,
                      setup.series,
                      settings,
                      planned);
            });
    List<Chain> chains = List.of(made);
    Ladders ladders = survey == null ? null : new Ladders(List.of(rungs));
    long drawn = wanted;
    boolean cutShort = false;
    if (settings.timeLimit == null) {
      settings
          .team()
          .forEach(
              chains.size(),
              index -> {
                chains.get(index).warmUp(settings.warmup);
                chains.get(index).sample(wanted);
              });
      drawn =
          ladders != null && settings.extendsDraws
              ? extend(chains, ladders, setup.terms, drawn)
              : drawn;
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
    ChainSummary summary =
        new ChainSummary(
            setup,
            new Streams(setup.series, evidence, chains, drawn),
            chains,
            ladders,
            settings.team(),
            cutShort);
    Sample sample = summary.sample();
    if (settings.scouts && sample != null) {
      new Lookout(setup, sample).search(settings.team(), outOfTime).ifPresent(summary::add);
    }
    return summary;
  }

  /**
   * Doubles the draws while the ladders need more and can afford them, and returns their number.
   */
  private long extend(List<Chain> chains, Ladders ladders, Terms terms, long least) {
    Draws room = chains.get(0).draws;
    double perDraw =
        (double) chains.size() * ladders.rungs() * (terms.count() + 10) * settings.thin;
    double most =
        Math.min(
            Math.min(16.0 * (double) least, LADDER_WORK / perDraw),
            room == null ? Double.MAX_VALUE : (double) room.limit() / (4 * chains.size()));
    long drawn = least;
    for (; !ladders.sufficient(room != null) && 2.0 * (double) drawn <= most; drawn *= 2) {
      long more = drawn;
      settings.meter.plan(more * chains.size() * settings.thin);
      settings.team().forEach(chains.size(), index -> chains.get(index).sample(more));
    }
    return drawn;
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
      settings.team().forEach(chains.size(), index -> advance.accept(chains.get(index), count));
      done += count;
      step = System.nanoTime() - before < ROUND_NANOS ? 2 * step : step;
    }
    return done;
  }
}
