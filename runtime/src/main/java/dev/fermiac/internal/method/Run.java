package dev.fermiac.internal.method;

import dev.fermiac.internal.work.ProgressMeter;
import dev.fermiac.internal.work.RemoteExecutor;
import dev.fermiac.internal.work.Team;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The seed, the threads and the limits with which an engine runs.
 *
 * @param remote the machines that draw the samples or run the chains, if this one does not
 */
public record Run(
    long seed,
    Team team,
    @Nullable Duration timeLimit,
    ProgressMeter meter,
    @Nullable RemoteExecutor remote) {
  static long nanos(@Nullable Duration limit) {
    return limit == null || limit.toDays() > 36_500 ? Long.MAX_VALUE : limit.toNanos();
  }

  public int threads() {
    return team.size();
  }

  public boolean timed() {
    return timeLimit != null;
  }

  /** Returns the greatest long if there is no limit. */
  public long timeLimitNanos() {
    return nanos(timeLimit);
  }

  /** Returns whether this share of the time limit has passed since the call. */
  public BooleanSupplier deadline(double share) {
    long started = System.nanoTime();
    return () ->
        timed() && (double) (System.nanoTime() - started) > share * (double) timeLimitNanos();
  }

  public Run withTimeLimit(@Nullable Duration limit) {
    return new Run(seed, team, limit, meter, remote);
  }

  public Run onOneThread() {
    return new Run(seed, new Team(1, null), timeLimit, meter, remote);
  }
}
