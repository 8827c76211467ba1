package dev.fermiac.internal.work;

import java.util.concurrent.CancellationException;

/** The check that every long loop makes. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread has been interrupted, and leaves its flag set. */
  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The run was interrupted");
    }
  }
}
