package dev.fermiac.internal.work;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts a run's work, and now and then tells a listener. With none it does nothing. */
public final class ProgressMeter {
  public static final ProgressMeter SILENT = new ProgressMeter(null, Long.MAX_VALUE);

  private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);

  /** A total of 0 is not known, and a limit of the greatest long is none. */
  public record Reading(
      String unit, long done, long total, long nanos, long limit, boolean finished) {}

  private final @Nullable Consumer<Reading> listener;
  private final long limit;
  private final LongAdder done = new LongAdder();
  private String unit = "steps";
  private long total;
  private long started = System.nanoTime();
  private volatile long reported = started;

  public ProgressMeter(@Nullable Consumer<Reading> listener, long limit) {
    this.listener = listener;
    this.limit = limit;
  }

  /** Starts counting again. */
  public void begin(String unit, long total) {
    if (listener != null) {
      synchronized (this) {
        this.unit = unit;
        this.total = total;
        done.reset();
        started = System.nanoTime();
        reported = started;
      }
    }
  }

  /** Adds to a total that is known. */
  public void plan(long more) {
    if (listener != null) {
      synchronized (this) {
        total += total > 0 ? more : 0;
      }
    }
  }

  public void add(long count) {
    if (listener != null) {
      done.add(count);
      if (System.nanoTime() - reported >= INTERVAL) {
        report(listener, false);
      }
    }
  }

  public void end() {
    if (listener != null) {
      report(listener, true);
    }
  }

  private synchronized void report(Consumer<Reading> to, boolean finished) {
    long now = System.nanoTime();
    if (finished || now - reported >= INTERVAL) {
      reported = now;
      to.accept(new Reading(unit, done.sum(), total, now - started, limit, finished));
    }
  }
}
