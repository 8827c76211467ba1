package dev.fermiac.internal.tally;

import dev.fermiac.internal.particle.Block;
import java.util.Arrays;

/** The moments of an integer slot, and the weight of each value while they span few enough. */
final class IntegerSums extends MomentSums {
  private static final int WIDEST = 1 << 14;

  /** For each value from {@code origin}: the sum of its weights, and of their squares. */
  private double[] sums = {};

  private long origin;
  private long least = Long.MAX_VALUE;
  private long greatest = Long.MIN_VALUE;
  private boolean overflowed;

  IntegerSums(double[] spare) {
    super(spare);
  }

  @Override
  void clear() {
    super.clear();
    Arrays.fill(sums, 0);
    least = Long.MAX_VALUE;
    greatest = Long.MIN_VALUE;
    overflowed = false;
  }

  @Override
  void add(Block block, int slot, Weights weights) {
    super.add(block, slot, weights);
    int[] values = block.ints(slot);
    for (int p = 0; p < weights.count && !overflowed; p++) {
      double weight = weights.doubles[p] * weights.factor;
      if (weights.doubles[p] > 0) {
        count(values[p], weight, weight * weight);
      }
    }
  }

  private void count(long value, double weight, double square) {
    if (value < least || value > greatest) {
      widen(Math.min(least, value), Math.max(greatest, value));
    }
    if (!overflowed) {
      sums[2 * (int) (value - origin)] += weight;
      sums[2 * (int) (value - origin) + 1] += square;
    }
  }

  private void widen(long from, long to) {
    overflowed = to - from >= WIDEST;
    if (!overflowed && (from < origin || to >= origin + sums.length / 2)) {
      int span = (int) (to - from + 1);
      double[] old = sums;
      sums = 4 * span <= old.length ? old : new double[8 * span];
      long moved = from - (sums.length / 2 - span) / 2;
      if (least <= greatest) {
        int at = 2 * (int) (least - moved);
        int length = 2 * (int) (greatest - least + 1);
        System.arraycopy(old, 2 * (int) (least - origin), sums, at, length);
        Arrays.fill(sums, 0, at, 0);
        Arrays.fill(sums, at + length, sums.length, 0);
      }
      origin = moved;
    }
    least = from;
    greatest = to;
  }

  @Override
  void rescale(double factor) {
    super.rescale(factor);
    for (int i = 0; i < sums.length; i++) {
      sums[i] *= i % 2 == 0 ? factor : factor * factor;
    }
  }

  @Override
  void merge(Sums more) {
    super.merge(more);
    IntegerSums other = (IntegerSums) more;
    overflowed |= other.overflowed;
    for (long value = other.least; value <= other.greatest && !overflowed; value++) {
      count(value, other.sum(value, 0), other.sum(value, 1));
    }
  }

  boolean complete() {
    return !overflowed;
  }

  private double sum(long value, int which) {
    return value < least || value > greatest ? 0 : sums[2 * (int) (value - origin) + which];
  }

  double probability(int value, Tally tally) {
    return Math.min(tally.plain ? Double.MAX_VALUE : 1, sum(value, 0) / tally.denominator());
  }

  /** Here each sample is a batch of its own. */
  double probabilityVariance(int value, Tally tally) {
    double products = sum(value, tally.plain ? 0 : 1);
    double squares = tally.plain ? tally.denominator() : tally.sumOfSquares;
    return tally.variance(spread(probability(value, tally), sum(value, 1), products, squares));
  }

  int quantile(double p, Tally tally) {
    double below = 0;
    for (long value = least; value < greatest; value++) {
      below += sum(value, 0);
      if (below >= p * tally.sum) {
        return (int) value;
      }
    }
    return (int) greatest;
  }
}
