package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.work.Team;

/**
 * Exponentiates a cloud's log weights and sums them. It takes a stretch at a time, which stays in
 * cache, and adds the stretches' sums in order, so threads change no bit.
 */
final class WeightNormalizer {
  private static final int STRETCH = 2048;
  private static final int STRETCHES_FOR_A_THREAD = 16;

  private final int size;
  private final Team team;
  private final double[][] buffers;
  private final double[][] lanes;

  /**
   * The pieces into which the stretches and the lineage's groups cut the particles, and each one's
   * weight.
   */
  private final int[] cuts;

  private final double[] sums;

  /** By stretch: its first piece, and the sum of its squared weights. */
  private final int[] firstPieces;

  private final double[] squares;

  WeightNormalizer(int size, Team team) {
    this.size = size;
    this.team = team;
    squares = new double[(size - 1) / STRETCH + 1];
    firstPieces = new int[squares.length + 1];
    cuts = new int[squares.length + 2 * Lineage.MOST_GROUPS + 1];
    sums = new double[cuts.length];
    int threads = Math.max(1, Math.min(team.size(), squares.length / STRETCHES_FOR_A_THREAD));
    buffers = new double[threads][Columns.padded(Math.min(size, STRETCH))];
    lanes = new double[threads][Columns.LANES];
  }

  /** Takes the largest of the log weights. */
  void weigh(ParticleCloud cloud, double largest) {
    cut(cloud.lineage.borders[Lineage.OLDER], cloud.lineage.borders[Lineage.YOUNGER]);
    if (buffers.length == 1) {
      weighShare(cloud, largest, 0);
    } else {
      weighOnThreads(cloud, largest);
    }
    cloud.total = cloud.lineage.weigh(cuts, sums, firstPieces[squares.length]);
    cloud.logTotal = largest + Math.log(cloud.total);
    cloud.effectiveSize = cloud.total * cloud.total / Loops.sum(squares, 0, squares.length);
  }

  private void cut(int[] older, int[] younger) {
    int count = 0;
    for (int at = 0, i = 0, j = 0; at < size; ) {
      if (at % STRETCH == 0) {
        firstPieces[at / STRETCH] = count;
      }
      cuts[count++] = at;
      while (older[i] <= at) {
        i++;
      }
      while (younger[j] <= at) {
        j++;
      }
      at = Math.min(Math.min(older[i], younger[j]), (at / STRETCH + 1) * STRETCH);
    }
    cuts[count] = size;
    firstPieces[squares.length] = count;
  }

  private void weighOnThreads(ParticleCloud cloud, double largest) {
    team.forEach(buffers.length, thread -> weighShare(cloud, largest, thread));
  }

  private void weighShare(ParticleCloud cloud, double largest, int thread) {
    double[] buffer = buffers[thread];
    int share = (squares.length - 1) / buffers.length + 1;
    for (int k = thread * share; k < Math.min(squares.length, (thread + 1) * share); k++) {
      int start = k * STRETCH;
      int n = Math.min(STRETCH, size - start);
      System.arraycopy(cloud.logWeights, start, buffer, 0, Columns.padded(n));
      Columns.current().exp(buffer, largest, Columns.LEAST_EXPONENT, buffer, n);
      System.arraycopy(buffer, 0, cloud.weights, start, n);
      squares[k] = Columns.current().dot(buffer, buffer, lanes[thread], n);
      for (int piece = firstPieces[k]; piece < firstPieces[k + 1]; piece++) {
        sums[piece] = Loops.sum(buffer, cuts[piece] - start, cuts[piece + 1] - start);
      }
    }
  }
}
