package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.work.ProgressMeter;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;

/** How far a run has come. */
public final class Progress {
  private final ProgressMeter.Reading reading;

  Progress(ProgressMeter.Reading reading) {
    this.reading = reading;
  }

  static Consumer<ProgressMeter.Reading> relayTo(ProgressListener listener) {
    requireNonNull(listener, "the listener is null");
    return reading -> listener.update(new Progress(reading));
  }

  /**
   * Returns what is being counted, such as "samples" or "sweeps". The count starts again when
   * {@code auto()} turns to another method.
   */
  public String unit() {
    return reading.unit();
  }

  /** Returns how many are done, on all threads together. */
  public long done() {
    return reading.done();
  }

  /** Returns how many are planned. It is empty if the run ends at a time or an error instead. */
  public OptionalLong total() {
    return reading.total() > 0 ? OptionalLong.of(reading.total()) : OptionalLong.empty();
  }

  /** Returns the time since the counting began. */
  public Duration elapsed() {
    return Duration.ofNanos(reading.nanos());
  }

  /** Returns how many were done in a second, on average. */
  public double rate() {
    return 1e9 * (double) done() / (double) Math.max(1, reading.nanos());
  }

  /**
   * Returns the share of the work or of the time limit that is behind, whichever is greater, if
   * there is either.
   */
  public OptionalDouble fraction() {
    double ofWork = reading.total() > 0 ? (double) done() / (double) reading.total() : -1;
    double ofTime =
        reading.limit() < Long.MAX_VALUE ? (double) reading.nanos() / (double) reading.limit() : -1;
    return Math.max(ofWork, ofTime) < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.min(1, Math.max(ofWork, ofTime)));
  }

  /** Returns the time to go at the rate so far, if that can be told. */
  public Optional<Duration> timeLeft() {
    double fraction = finished() ? 1 : fraction().orElse(0);
    return fraction == 0
        ? Optional.empty()
        : Optional.of(
            Duration.ofNanos((long) ((double) reading.nanos() * (1 - fraction) / fraction)));
  }

  /**
   * Returns whether this is the last report of its run, which comes whether or not the run
   * succeeded.
   */
  public boolean finished() {
    return reading.finished();
  }

  /** Returns one line with a bar, the count, the rate and the time left. */
  @Override
  public String toString() {
    StringBuilder line = new StringBuilder();
    fraction()
        .ifPresent(
            share ->
                line.append(
                    String.format(
                        Locale.ROOT,
                        "[%-20s] %3d%%  ",
                        "#".repeat((int) (20 * share)),
                        (int) (100 * share))));
    line.append(String.format(Locale.ROOT, "%,d %s, %,.0f/s", done(), unit(), rate()));
    if (finished()) {
      return line + ", in " + clock(elapsed());
    }
    return line + timeLeft().map(left -> ", " + clock(left) + " left").orElse("");
  }

  private static String clock(Duration time) {
    return time.toMinutes() == 0
        ? String.format(Locale.ROOT, "%.1f s", (double) time.toMillis() / 1000)
        : String.format(
            Locale.ROOT,
            "%d:%02d:%02d",
            time.toHours(),
            time.toMinutesPart(),
            time.toSecondsPart());
  }
}
