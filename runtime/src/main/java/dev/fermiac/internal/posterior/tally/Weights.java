package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.Columns;
import java.util.Arrays;

/**
 * One block's weights, scaled so that the largest is 1, and cut into batches.
 *
 * <p>Batches are independent, so the spread of their sums gives standard errors at a fraction of
 * the cost of squaring every term. A batch is a few neighbouring lanes of one block.
 */
public final class Weights {
  /** Smaller weights add nothing, and their squares would be slow subnormal numbers. */
  private static final double LOG_FLOOR = -300;

  final int lanesPerBatch;
  final int batches;
  final boolean plain;
  final double[] doubles;
  final float[] floats;

  /** What each batch adds to the denominator of an average: its weight, or if plain its size. */
  final double[] denominators = new double[Columns.LANES];

  final double[] lanes = new double[2 * Columns.LANES];
  private final double[] ones;
  int count;
  double logScale;
  double sum;
  double sumOfSquares;

  /** What takes this block's weights to the scale of the tally. */
  double factor;

  /** Makes buffers. A plain estimate divides by the number of samples, not by their weight. */
  public Weights(int capacity, int lanesPerBatch, boolean plain) {
    this.lanesPerBatch = lanesPerBatch;
    this.plain = plain;
    batches = Columns.LANES / lanesPerBatch;
    doubles = new double[capacity];
    floats = new float[capacity];
    ones = new double[capacity];
    Arrays.fill(ones, 1);
  }

  /** Takes a block's weights. Returns false if they are all zero. */
  boolean load(Block block) {
    Columns columns = Columns.current();
    count = block.count();
    logScale = columns.max(block.logWeights(), count);
    if (logScale == Double.NEGATIVE_INFINITY) {
      return false;
    }
    columns.exp(block.logWeights(), logScale, LOG_FLOOR, doubles, count);
    columns.narrow(doubles, floats, count);
    columns.moments(doubles, 0, ones, lanes, count);
    return true;
  }

  /** Puts the sums on a tally's scale. */
  void scaleTo(double tallyLogScale) {
    factor = Math.exp(logScale - tallyLogScale);
    sum = 0;
    sumOfSquares = 0;
    for (int batch = 0; batch < batches; batch++) {
      double weight = batchSum(lanes, 0, batch);
      sum += weight;
      sumOfSquares += batchSum(lanes, Columns.LANES, batch) * factor;
      denominators[batch] = plain ? size(batch) : weight;
    }
  }

  /** Returns the number of particles in a batch. */
  int size(int batch) {
    int rest = count % Columns.LANES - batch * lanesPerBatch;
    return count / Columns.LANES * lanesPerBatch + Math.max(0, Math.min(lanesPerBatch, rest));
  }

  double batchSum(double[] byLane, int offset, int batch) {
    double total = 0;
    for (int lane = batch * lanesPerBatch; lane < (batch + 1) * lanesPerBatch; lane++) {
      total += byLane[offset + lane];
    }
    return total * factor;
  }
}
