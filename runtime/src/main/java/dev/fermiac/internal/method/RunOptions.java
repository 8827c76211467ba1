package dev.fermiac.internal.method;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.internal.work.RemoteExecutor;
import dev.fermiac.internal.work.Team;
import java.io.Serializable;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a user may ask of any method that draws random numbers. Each is null until it is set.
 *
 * @param remote the machines that draw the samples or run the chains, if this one does not
 */
public record RunOptions(
    @Nullable Long seed,
    @Nullable Integer threads,
    @Nullable Duration timeLimit,
    @Nullable Executor executor,
    @Nullable Consumer<ProgressMeter.Reading> listener,
    @Nullable RemoteExecutor remote)
    implements Serializable {
  public static final RunOptions DEFAULT = new RunOptions(null, null, null, null, null, null);

  public RunOptions withSeed(long seed) {
    return new RunOptions(seed, threads, timeLimit, executor, listener, remote);
  }

  public RunOptions withExecutor(Executor executor) {
    requireNonNull(executor, "the executor is null");
    return new RunOptions(seed, threads, timeLimit, executor, listener, remote);
  }

  public RunOptions withListener(Consumer<ProgressMeter.Reading> listener) {
    return new RunOptions(seed, threads, timeLimit, executor, listener, remote);
  }

  public RunOptions withRemote(RemoteExecutor remote) {
    return new RunOptions(seed, threads, timeLimit, executor, listener, remote);
  }

  public RunOptions withThreads(int count) {
    Options.requirePositive("threads", count);
    return new RunOptions(seed, Team.useful(count), timeLimit, executor, listener, remote);
  }

  public RunOptions withTimeLimit(Duration limit) {
    if (limit.isNegative() || limit.isZero()) {
      throw new IllegalArgumentException("timeLimit must be positive, was " + limit);
    }
    return new RunOptions(seed, threads, limit, executor, listener, remote);
  }

  public long seedOrRandom() {
    return seed != null ? seed : ThreadLocalRandom.current().nextLong(Long.MAX_VALUE);
  }

  public ProgressMeter newMeter() {
    return listener == null
        ? ProgressMeter.SILENT
        : new ProgressMeter(listener, Run.nanos(timeLimit));
  }

  /** Fills in what was left open. */
  public Run resolve(int defaultThreads, ProgressMeter meter) {
    return new Run(
        seedOrRandom(),
        new Team(threads != null ? threads : defaultThreads, executor),
        timeLimit,
        meter,
        remote);
  }

  /** What belongs to this JVM stays in it. */
  private Object writeReplace() {
    return new RunOptions(seed, threads, timeLimit, null, null, null);
  }
}
