package dev.fermiac.internal.method.mcmc;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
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
import dev.fermiac.internal.work.RemoteExecutor;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** Runs several Markov chains from dispersed starts. */
public final class ChainEngine implements Engine {

  private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private final Program program;
  private final Run run;
  private final ChainOptions options;
  private final ChainAlgorithm algorithm;

  public ChainEngine(Program program, Run run, ChainOptions options, ChainAlgorithm algorithm) {
    this.program = program;
    this.run = run;
    this.options = options;
    this.algorithm = algorithm;
  }

  private ChainSetup setUp(Evidence evidence) {
    return new ChainSetup(
        new Terms(program, evidence),
        algorithm.planner(),
        options.starts(),
        algorithm.use(),
        run.seed());
  }

  @Override
  public Summary run(Evidence evidence) {
    long started = System.nanoTime();
    BooleanSupplier outOfTime = run.deadline(1);
    ChainSetup setup = setUp(evidence);
    Heap.requireRoom(options.chains(), "chains", BatchMeans.bytes(setup.statistics.count()));
    int wanted = options.drawsOrDefault();
    run.meter().begin("sweeps", run.timed() && options.draws() == null ? 0 : options.sweeps());
    List<Chain> chains = run.remote() == null ? chains(setup, 0, options.chains()) : List.of();
    List<ChainResult> results;
    long drawn = wanted;
    boolean cutShort = false;
    if (!run.timed()) {
      results = runTo(chains, drawn);
      while (algorithm.needsMore(results, setup.terms, options, drawn)) {
        run.meter().plan(drawn * options.chains() * options.thin());
        drawn *= 2;
        results = runTo(chains, drawn);
      }
    } else {
      long nanos = run.timeLimitNanos();
      Draws room = chains.get(0).draws;
      long most =
          Math.min(
              options.draws() != null ? wanted : Long.MAX_VALUE,
              room == null ? Long.MAX_VALUE : room.limit() / (4L * chains.size()));
      cutShort =
          inRounds(chains, Chain::warmUp, 0, options.warmup(), started, nanos / 2)
              < options.warmup();
      // Diagnosing kept draws takes time too.
      drawn =
          inRounds(
              chains,
              Chain::sample,
              ChainOptions.FEWEST_DRAWS,
              most,
              started,
              room == null ? nanos : nanos / 4 * 3);
      cutShort |= options.draws() != null && drawn < wanted;
      results = chains.stream().map(Chain::result).toList();
    }
    Columns.finished();
    ChainSummary summary =
        algorithm.summarize(new ChainOutput(setup, results, drawn, run.team(), cutShort));
    if (!chains.isEmpty() && PrecisionCheck.unwarned(summary.warningKinds())) {
      PrecisionCheck.require(chains.get(0).walker.wholeLogDensity(), evidence);
    }
    Sample sample = summary.sample();
    if (sample != null) {
      algorithm.verify(setup, sample, run.team(), outOfTime).ifPresent(summary::add);
    }
    return summary;
  }

  private List<Chain> chains(ChainSetup setup, int first, int count) {
    Transition.Factory transitions = algorithm.transitions(setup, options, run);
    long planned = run.timed() || algorithm.extendsDraws() ? 0 : options.drawsOrDefault();
    Chain[] made = new Chain[count];
    run.team()
        .forEach(
            count,
            k -> {
              Walker walker = setup.started(first + k);
              made[k] =
                  new Chain(
                      walker,
                      transitions.create(walker, first + k),
                      setup.plan,
                      options,
                      run.meter(),
                      planned);
            });
    return List.of(made);
  }

  /** Asks another machine for one chain, from its start. */
  private record Request(int chain, long draws) implements Serializable {}

  private List<ChainResult> runTo(List<Chain> chains, long draws) {
    RemoteExecutor remote = run.remote();
    if (remote != null) {
      List<Serializable> replies =
          remote.serve(
              IntStream.range(0, options.chains())
                  .mapToObj(chain -> new Request(chain, draws))
                  .toList());
      run.meter().add(options.chains() * (options.warmup() + draws * options.thin()));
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
    ChainResult[] results = new ChainResult[chains.size()];
    run.team()
        .forEach(
            results.length,
            index -> results[index] = chains.get(index).runTo(options.warmup(), draws));
    return List.of(results);
  }

  @Override
  public Serializable serve(Evidence evidence, Serializable request) {
    Request asked = (Request) request;
    try {
      return chains(setUp(evidence), asked.chain, 1).get(0).runTo(options.warmup(), asked.draws);
    } catch (InferenceException e) {
      return e; // a retry would only fail again
    } finally {
      Columns.finished();
    }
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
      run.team().forEach(chains.size(), index -> advance.accept(chains.get(index), count));
      done += count;
      step = System.nanoTime() - before < ROUND_NANOS ? 2 * step : step;
    }
    return done;
  }
}
