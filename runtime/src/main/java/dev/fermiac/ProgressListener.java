package dev.fermiac;

import static java.util.Objects.requireNonNull;

import java.io.PrintStream;

/**
 * Hears how a run is going: at most ten times a second, and once at its end. Calls come one at a
 * time, from the run's threads, so they should be quick. An exception from one ends the run.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Takes a report. */
  void update(Progress progress);

  /**
   * Returns a bar on the standard error stream. It shows nothing for a run that takes under half a
   * second.
   */
  static ProgressListener console() {
    return console(System.err);
  }

  /** Returns a bar that redraws one line of a stream. */
  static ProgressListener console(PrintStream out) {
    return new ConsoleBar(requireNonNull(out));
  }
}
