package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.posterior.Draws;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One chunk's sums and draws, on their way from another machine. It has no sums if drawing it
 * failed.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Chunk(double @Nullable [] sums, long gained, @Nullable Draws draws) implements Serializable {
  /**
   * Asks for consecutive chunks of a run that wants so many samples, with log weights above a floor
   * for the tail.
   */
  record Request(long first, int count, long wanted, boolean drawn, double floor)
      implements Serializable {}
}
