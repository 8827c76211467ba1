package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.math.column.Columns;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** The weight of each state of a finite slot. */
final class StateSums extends Sums {
  private final int states;

  /**
   * For each state, over batches: the sum of its weight S, of S S, and of S times the denominator.
   */
  private final double[] sums;

  private final float[] lanes;
  private final double[] batchWeights;

  /** Makes sums that work in buffers shared with other slots. */
  StateSums(int states, float[] lanes, double[] batchWeights) {
    this.states = states;
    this.lanes = lanes;
    this.batchWeights = batchWeights;
    sums = new double[3 * states];
  }

  @Override
  void clear() {
    Arrays.fill(sums, 0);
  }

  @Override
  void add(Block block, int slot, Weights weights) {
    double[][] shares = block.shares(slot);
    if (shares == null) {
      Columns.current().tally(block.ints(slot), states, weights.floats, lanes, weights.count);
    }
    for (int state = 0; shares != null && state < states; state++) {
      Columns.current().moments(shares[state], 0, weights.doubles, weights.lanes, weights.count);
      for (int lane = 0; lane < Columns.LANES; lane++) {
        lanes[state * Columns.LANES + lane] = (float) weights.lanes[lane];
      }
    }
    int width = weights.lanesPerBatch;
    for (int batch = 0; batch < weights.batches; batch++) {
      double total = 0;
      for (int state = 0; state < states; state++) {
        batchWeights[state] = fold(state * Columns.LANES + batch * width, width) * weights.factor;
        total += batchWeights[state];
      }
      // The states' own total, so that rounding to floats cancels from the variance.
      double denominator = weights.plain ? weights.denominators[batch] : total;
      for (int state = 0; state < states; state++) {
        double weight = batchWeights[state];
        sums[3 * state] += weight;
        sums[3 * state + 1] += weight * weight;
        sums[3 * state + 2] += weight * denominator;
      }
    }
  }

  private float fold(int from, int width) {
    return switch (width) {
      case 1 -> lanes[from];
      case 4 -> four(from);
      default -> (four(from) + four(from + 4)) + (four(from + 8) + four(from + 12));
    };
  }

  private float four(int from) {
    return (lanes[from] + lanes[from + 1]) + (lanes[from + 2] + lanes[from + 3]);
  }

  @Override
  void rescale(double factor) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] *= i % 3 == 0 ? factor : factor * factor;
    }
  }

  @Override
  void merge(Sums other) {
    double[] more = ((StateSums) other).sums;
    for (int i = 0; i < sums.length; i++) {
      sums[i] += more[i];
    }
  }

  @Override
  void write(DoubleConsumer out) {
    Arrays.stream(sums).forEach(out);
  }

  @Override
  void read(DoubleBuffer in) {
    in.get(sums);
  }

  int states() {
    return states;
  }

  double probability(int state, Tally tally) {
    return sums[3 * state] / (tally.plain ? tally.denominator() : total(0));
  }

  double variance(int state, Tally tally) {
    double squares = tally.plain ? tally.denominatorSquares : total(2);
    return tally.variance(
        spread(probability(state, tally), sums[3 * state + 1], sums[3 * state + 2], squares));
  }

  private double total(int which) {
    double total = 0;
    for (int i = which; i < sums.length; i += 3) {
      total += sums[i];
    }
    return total;
  }
}
