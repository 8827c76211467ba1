package dev.fermiac;

import java.io.PrintStream;
import java.time.Duration;

/** Redraws one line. */
final class ConsoleBar implements ProgressListener {
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final PrintStream out;
  private int width;

  ConsoleBar(PrintStream out) {
    this.out = out;
  }

  @Override
  public synchronized void update(Progress progress) {
    if (width == 0 && progress.elapsed().compareTo(PATIENCE) < 0) {
      return;
    }
    String line = progress.toString();
    out.print(
        "\r"
            + line
            + " ".repeat(Math.max(0, width - line.length()))
            + (progress.finished() ? System.lineSeparator() : ""));
    out.flush();
    width = progress.finished() ? 0 : line.length();
  }
}
