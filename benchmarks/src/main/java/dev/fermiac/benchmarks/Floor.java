package dev.fermiac.benchmarks;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.math.column.Columns;

/**
 * The random numbers and the arithmetic that a method cannot avoid, with our own loops, on columns
 * that stay in cache.
 */
final class Floor {
  private static final int N = Block.FULL;

  private final BlockRng random = new BlockRng();
  private final int[][] oneThreshold = new int[1][Columns.LANES];
  private final int[] zeros = new int[N];
  private final int[] drawn = new int[N];
  private final int[] states = new int[N];
  private final double[] logs = new double[N];
  private final double[] weights = new double[N];
  private final float[] narrow = new float[N];
  private final float[] tallies = new float[2 * Columns.LANES];
  private final double[] lanes = new double[Columns.LANES];

  Floor() {
    random.restart(1, 0);
  }

  /**
   * Each sample has an exponential, and for each node a random integer, one comparison and a
   * weighted count.
   */
  double weigh(int samples, int nodes) {
    Columns columns = Columns.current();
    for (int done = 0; done < samples; done += N) {
      columns.exp(logs, 0, Columns.LEAST_EXPONENT, weights, N);
      for (int node = 0; node < nodes; node++) {
        random.ints(drawn, N);
        columns.pick(oneThreshold, 1, zeros, drawn, states, N);
        columns.tally(states, 2, narrow, tallies, N);
      }
    }
    return tallies[0];
  }

  /**
   * Each particle of stochastic volatility has a normal draw, two exponentials and a weighted sum.
   */
  double filter(int particles) {
    Columns columns = Columns.current();
    double sum = 0;
    for (int done = 0; done < particles; done += N) {
      int n = Math.min(N, particles - done);
      random.normals(logs, n);
      columns.exp(logs, 0, Columns.LEAST_EXPONENT, weights, n);
      columns.exp(weights, 0, Columns.LEAST_EXPONENT, weights, n);
      sum += columns.dot(logs, weights, lanes, n);
    }
    return sum;
  }
}
