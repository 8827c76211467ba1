package dev.fermiac.internal.work;

import java.util.function.BooleanSupplier;

/** A short busy wait, since waking a thread that has fallen asleep can take longer than this. */
public final class SpinWait {
  private static final long NANOS = 200_000;

  private SpinWait() {}

  public static void until(BooleanSupplier done) {
    long since = System.nanoTime();
    while (!done.getAsBoolean() && System.nanoTime() - since < NANOS) {
      Thread.onSpinWait();
    }
  }
}
