package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.eval.block.Block;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** The moments of an integer slot, and the weight of each value while they span few enough. */
final class IntegerSums extends MomentSums {
  private static final int WIDEST = 1 << 14;

  private static final int EACH = 3;

  /**
   * For each value from {@code origin}, sums of: its weight, that squared, and that times the
   * sample's.
   */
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
    double[][] shares = block.shares(slot);
    for (int p = 0; p < weights.count && !overflowed; p++) {
      double weight = weights.doubles[p] * weights.factor;
      if (weights.doubles[p] > 0 && shares == null) {
        count(values[p], weight, weight * weight, weight * weight);
      }
      for (int state = 0;
          weights.doubles[p] > 0 && shares != null && state < shares.length;
          state++) {
        double part = weight * shares[state][p];
        count((long) block.leastShared(slot) + state, part, part * part, part * weight);
      }
    }
  }

  private void count(long value, double weight, double square, double product) {
    if (value < least || value > greatest) {
      widen(Math.min(least, value), Math.max(greatest, value));
    }
    if (!overflowed) {
      int at = EACH * (int) (value - origin);
      sums[at] += weight;
      sums[at + 1] += square;
      sums[at + 2] += product;
    }
  }

  private void widen(long from, long to) {
    overflowed = to - from >= WIDEST;
    if (!overflowed && (from < origin || to >= origin + sums.length / EACH)) {
      int span = (int) (to - from + 1);
      double[] old = sums;
      sums = 2 * EACH * span <= old.length ? old : new double[4 * EACH * span];
      long moved = from - (sums.length / EACH - span) / 2;
      if (least <= greatest) {
        int at = EACH * (int) (least - moved);
        int length = EACH * (int) (greatest - least + 1);
        System.arraycopy(old, EACH * (int) (least - origin), sums, at, length);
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
      sums[i] *= i % EACH == 0 ? factor : factor * factor;
    }
  }

  @Override
  void merge(Sums more) {
    super.merge(more);
    IntegerSums other = (IntegerSums) more;
    overflowed |= other.overflowed;
    for (long value = other.least; value <= other.greatest && !overflowed; value++) {
      count(value, other.sum(value, 0), other.sum(value, 1), other.sum(value, 2));
    }
  }

  @Override
  void write(DoubleConsumer out) {
    super.write(out);
    long count = overflowed || least > greatest ? 0 : greatest - least + 1;
    DoubleStream.of(overflowed ? 1 : 0, (double) least, (double) count).forEach(out);
    for (int i = 0; i < EACH * count; i++) {
      out.accept(sum(least + i / EACH, i % EACH));
    }
  }

  @Override
  void read(DoubleBuffer in) {
    super.read(in);
    overflowed = in.get() != 0;
    long first = (long) in.get();
    for (long k = 0, count = (long) in.get(); k < count; k++) {
      count(first + k, in.get(), in.get(), in.get());
    }
  }

  boolean complete() {
    return !overflowed;
  }

  private double sum(long value, int which) {
    return value < least || value > greatest ? 0 : sums[EACH * (int) (value - origin) + which];
  }

  double probability(int value, Tally tally) {
    return Math.min(tally.plain ? Double.MAX_VALUE : 1, sum(value, 0) / tally.denominator());
  }

  /** Here each sample is a batch of its own. */
  double probabilityVariance(int value, Tally tally) {
    double products = sum(value, tally.plain ? 0 : 2);
    double squares = tally.plain ? tally.denominator() : tally.sumOfSquares;
    return tally.variance(spread(probability(value, tally), sum(value, 1), products, squares));
  }

  int quantile(double p, Tally tally) {
    double below = 0;
    for (long value = least; value < greatest; value++) {
      below += sum(value, 0);
      if (below >= p * tally.sum && below > 0) {
        return (int) value;
      }
    }
    return (int) greatest;
  }
}
