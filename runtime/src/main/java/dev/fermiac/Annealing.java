package dev.fermiac;

import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.annealing.SimulatedAnnealing;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Optimum;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The options of {@link Methods#annealing()}. It is immutable. */
public final class Annealing implements Maximizer {
  private final Settings settings;

  Annealing() {
    settings = new Settings();
    settings.chains = 0;
    settings.tableLimit = Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 32);
  }

  private Annealing(Annealing old, Consumer<Settings> change) {
    settings = old.settings.copy();
    change.accept(settings);
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public Annealing seed(long seed) {
    return new Annealing(this, Options.seed(seed));
  }

  /** Sets the number of threads. The default is all cores. */
  public Annealing threads(int threads) {
    return new Annealing(this, Options.threads(threads));
  }

  /** Runs the other threads' shares as tasks of this executor. The calling thread works too. */
  public Annealing executor(Executor executor) {
    return new Annealing(this, Options.executor(executor));
  }

  /** Reports how many searches have ended. */
  public Annealing progress(ProgressListener listener) {
    return new Annealing(this, Options.progress(listener));
  }

  /** Stops after about this long, with the best state so far. */
  public Annealing timeLimit(Duration limit) {
    return new Annealing(this, Options.timeLimit(limit));
  }

  /**
   * Sets how many times to cool from the prior: by default 16, or as few as 4 for a large model.
   */
  public Annealing restarts(int restarts) {
    Options.requirePositive("restarts", restarts);
    return new Annealing(this, s -> s.chains = restarts);
  }

  /**
   * Cools geometrically over this many sweeps. By default it slows down where the density varies
   * most.
   */
  public Annealing sweeps(int sweeps) {
    Options.requirePositive("sweeps", sweeps);
    return new Annealing(this, s -> s.draws = sweeps);
  }

  /**
   * Sets the most table entries for a block of finite variables that is maximized exactly after
   * cooling: 33,554,432 by default, or what fits in a quarter of the heap.
   */
  public Annealing tableLimit(long entries) {
    return new Annealing(this, Options.tableLimit(entries));
  }

  Optimum maximize(Program program, Evidence evidence) {
    Settings resolved = settings.copy();
    resolved.threads =
        settings.threads > 0 ? settings.threads : Runtime.getRuntime().availableProcessors();
    resolved.meter = settings.newMeter();
    try {
      return new SimulatedAnnealing(program, evidence, resolved).maximize();
    } finally {
      resolved.meter.end();
    }
  }

  @Override
  public String toString() {
    return "annealing()";
  }
}
