package dev.fermiac.spi.family;

import java.util.Arrays;

/**
 * The matrices that a law has lately factored, so that rows which share one share its factor. It
 * keeps one of each size, and one more whenever a matrix comes back, as those of a mixture do.
 */
final class CovarianceCache {
  private static final int MOST_MATRICES = 32;

  /** No matrix is kept for its return once the cache holds this many numbers. */
  private static final int MOST_NUMBERS = 1 << 18;

  /** The most recently used comes first. */
  private Covariance[] kept = {};

  private long numbersKept;

  /** The hashes of the latest matrices that had to be factored. */
  private final long[] missed = new long[MOST_MATRICES];

  private int nextMiss;

  /**
   * Makes the matrix that lies row by row from a place on the current one, and returns whether it
   * is valid.
   */
  boolean take(double[] numbers, int from, int size) {
    int oldest = -1;
    for (int k = 0; k < kept.length; k++) {
      if (kept[k].size == size) {
        if (kept[k].holds(numbers, from)) {
          promote(k);
          return true;
        }
        oldest = k;
      }
    }
    boolean room = kept.length < MOST_MATRICES && numbersKept + (long) size * size <= MOST_NUMBERS;
    if ((room && cameBack(numbers, from, size)) || oldest < 0) {
      oldest = kept.length;
      kept = Arrays.copyOf(kept, oldest + 1);
      kept[oldest] = new Covariance(size);
      numbersKept += (long) size * size;
    }
    promote(oldest);
    return kept[0].factor(numbers, from);
  }

  private boolean cameBack(double[] numbers, int from, int size) {
    long hash = size;
    for (int k = from; k < from + size * size; k++) {
      hash =
          Long.rotateLeft(hash, 29) * 0x9e3779b97f4a7c15L + Double.doubleToRawLongBits(numbers[k]);
    }
    boolean seen = false;
    for (long each : missed) {
      seen |= each == hash;
    }
    missed[nextMiss] = hash;
    nextMiss = (nextMiss + 1) % missed.length;
    return seen;
  }

  private void promote(int k) {
    if (k > 0) {
      Covariance chosen = kept[k];
      System.arraycopy(kept, 0, kept, 1, k);
      kept[0] = chosen;
    }
  }

  Covariance current() {
    return kept[0];
  }
}
