package dev.fermiac.internal.posterior.tally;

import dev.fermiac.internal.eval.block.Block;
import java.nio.DoubleBuffer;
import java.util.function.DoubleConsumer;

/** The running sums for one slot. All weights are on the scale of the tally that owns them. */
abstract class Sums {
  abstract void clear();

  abstract void add(Block block, int slot, Weights weights);

  /** Multiplies every weight so far by a factor. */
  abstract void rescale(double factor);

  /** Adds sums of the same class and on the same scale. The other may be changed. */
  abstract void merge(Sums other);

  abstract void write(DoubleConsumer out);

  /** Fills cleared sums with what others wrote. */
  abstract void read(DoubleBuffer in);

  /**
   * The variance of a ratio of sums over batches, by the delta method, times its denominator
   * squared.
   */
  static double spread(double ratio, double squares, double products, double denominatorSquares) {
    return Math.max(0, squares - 2 * ratio * products + ratio * ratio * denominatorSquares);
  }
}
