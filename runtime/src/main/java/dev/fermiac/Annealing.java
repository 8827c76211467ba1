package dev.fermiac;

import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.annealing.AnnealingOptions;
import dev.fermiac.internal.method.annealing.SimulatedAnnealing;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Optimum;
import java.time.Duration;
import java.util.concurrent.Executor;

/** The options of {@link Methods#annealing()}. It is immutable. */
public final class Annealing implements Maximizer {
  private final RunOptions runOptions;
  private final AnnealingOptions options;

  Annealing() {
    this(RunOptions.DEFAULT, AnnealingOptions.DEFAULT);
  }

  private Annealing(RunOptions runOptions, AnnealingOptions options) {
    this.runOptions = runOptions;
    this.options = options;
  }

  private Annealing with(RunOptions changed) {
    return new Annealing(changed, options);
  }

  private Annealing with(AnnealingOptions changed) {
    return new Annealing(runOptions, changed);
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public Annealing seed(long seed) {
    return with(runOptions.withSeed(seed));
  }

  /** Sets the number of threads. The default is all cores. */
  public Annealing threads(int threads) {
    return with(runOptions.withThreads(threads));
  }

  /** Runs the other threads' shares as tasks of this executor. The calling thread works too. */
  public Annealing executor(Executor executor) {
    return with(runOptions.withExecutor(executor));
  }

  /** Reports how many searches have ended. */
  public Annealing progress(ProgressListener listener) {
    return with(runOptions.withListener(Progress.relayTo(listener)));
  }

  /** Stops after about this long, with the best state so far. */
  public Annealing timeLimit(Duration limit) {
    return with(runOptions.withTimeLimit(limit));
  }

  /**
   * Sets how many times to cool from the prior: by default 16, or as few as 4 for a large model.
   */
  public Annealing restarts(int restarts) {
    return with(options.withRestarts(restarts));
  }

  /**
   * Cools geometrically over this many sweeps. By default it slows down where the density varies
   * most.
   */
  public Annealing sweeps(int sweeps) {
    return with(options.withSweeps(sweeps));
  }

  /**
   * Sets the most table entries for a block of finite variables that is maximized exactly after
   * cooling: 33,554,432 by default, or what fits in a quarter of the heap.
   */
  public Annealing tableLimit(long entries) {
    return with(options.withTableLimit(entries));
  }

  Optimum maximize(Program program, Evidence evidence) {
    Run run = runOptions.resolve(Runtime.getRuntime().availableProcessors(), runOptions.newMeter());
    try {
      return new SimulatedAnnealing(program, evidence, run, options).maximize();
    } finally {
      run.meter().end();
    }
  }

  @Override
  public String toString() {
    return "annealing()";
  }
}
