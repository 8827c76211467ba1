package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Optimum;
import dev.fermiac.internal.temper.Annealer;
import dev.fermiac.internal.work.Team;
import java.time.Duration;
import java.util.OptionalLong;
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
    return new Annealing(this, s -> s.seed = OptionalLong.of(seed));
  }

  /** Sets the number of threads. The default is all cores. */
  public Annealing threads(int threads) {
    SamplingMethod.requirePositive("threads", threads);
    return new Annealing(this, s -> s.threads = Team.useful(threads));
  }

  /** Runs the other threads' shares as tasks of this executor. The calling thread works too. */
  public Annealing executor(Executor executor) {
    requireNonNull(executor, "the executor is null");
    return new Annealing(this, s -> s.executor = executor);
  }

  /** Reports how many searches have ended. */
  public Annealing progress(ProgressListener listener) {
    requireNonNull(listener, "the listener is null");
    return new Annealing(this, s -> s.listener = reading -> listener.update(new Progress(reading)));
  }

  /** Stops after about this long, with the best state so far. */
  public Annealing timeLimit(Duration limit) {
    SamplingMethod.requirePositive(limit);
    return new Annealing(this, s -> s.timeLimit = limit);
  }

  /**
   * Sets how many times to cool from the prior: by default 16, or as few as 4 for a large model.
   */
  public Annealing restarts(int restarts) {
    SamplingMethod.requirePositive("restarts", restarts);
    return new Annealing(this, s -> s.chains = restarts);
  }

  /**
   * Cools geometrically over this many sweeps. By default it slows down where the density varies
   * most.
   */
  public Annealing sweeps(int sweeps) {
    SamplingMethod.requirePositive("sweeps", sweeps);
    return new Annealing(this, s -> s.draws = sweeps);
  }

  /**
   * Sets the most table entries for a block of finite variables that is maximized exactly after
   * cooling: 33,554,432 by default, or what fits in a quarter of the heap.
   */
  public Annealing tableLimit(long entries) {
    SamplingMethod.requirePositive("tableLimit", (double) entries);
    return new Annealing(this, s -> s.tableLimit = entries);
  }

  Optimum maximize(Program program, Evidence evidence) {
    Settings resolved = settings.copy();
    resolved.threads =
        settings.threads > 0 ? settings.threads : Runtime.getRuntime().availableProcessors();
    resolved.meter = settings.newMeter();
    try {
      return new Annealer(program, evidence, resolved).maximize();
    } finally {
      resolved.meter.end();
    }
  }

  @Override
  public String toString() {
    return "annealing()";
  }
}
