package dev.fermiac.internal.work;

import dev.fermiac.diagnostics.InferenceException;

/** Refuses work that cannot fit, before it exhausts a heap that the application shares. */
public final class Heap {
  private Heap() {}

  /** Takes a lower bound on the bytes for each, so that nothing that could run is refused. */
  public static void requireRoom(long count, String things, double bytesEach) {
    if (!holds((double) count * bytesEach)) {
      throw new InferenceException(
          count + " " + things + " need more memory than this JVM has. Use fewer, or raise -Xmx");
    }
  }

  public static boolean holds(double bytes) {
    return bytes <= (double) Runtime.getRuntime().maxMemory();
  }
}
