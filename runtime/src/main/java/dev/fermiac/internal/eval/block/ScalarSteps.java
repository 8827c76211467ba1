package dev.fermiac.internal.eval.block;

import dev.fermiac.spi.family.Range;
import java.util.Arrays;

/** Draws and weighs the scalar values that a kernel evaluates. */
final class ScalarSteps {
  /** The logs that the latest step left for the block to be weighed by. */
  final double[] logDensities;

  private final Block block;
  private final double[] values;

  /** A column of one value, which a filter's blocks all share. */
  private final double[] observed;

  ScalarSteps(Block block) {
    this.block = block;
    values = new double[block.capacity()];
    observed = new double[block.capacity()];
    logDensities = new double[block.capacity()];
  }

  /** Rules out the particles whose derived value is not the observed one. */
  void require(int slot, double known) {
    int[] column = block.ints(slot);
    for (int p = 0; p < block.count(); p++) {
      logDensities[p] = column[p] == known ? 0 : Double.NEGATIVE_INFINITY;
    }
    block.fill(slot, known);
  }

  /** Returns whether a density was unnormalized, and then leaves the log integrals. */
  boolean draw(Cpds cpds, int slot) {
    Arrays.fill(logDensities, block.count(), block.capacity(), 0);
    boolean unnormalized = cpds.draw(block.isReal(slot) ? block.reals(slot) : values, logDensities);
    if (!block.isReal(slot)) {
      int[] column = block.ints(slot);
      for (int p = 0; p < block.count(); p++) {
        column[p] = (int) values[p];
      }
    }
    return unnormalized;
  }

  /** Draws from a proposal, and leaves minus the log of its normalized density. */
  void propose(Cpds cpds, int slot) {
    boolean unnormalized = draw(cpds, slot);
    cpds.logDensity(block.asReals(slot, values), logDensities);
    for (int p = 0; p < block.count(); p++) {
      logDensities[p] = (unnormalized ? cpds.law(p).logMass() : 0) - logDensities[p];
      if (logDensities[p] == Double.POSITIVE_INFINITY) {
        throw new IllegalArgumentException(
            "a proposal must be proper, with a positive density where it draws, but "
                + cpds.law(p)
                + " gave "
                + Range.show(block.get(slot, p)));
      }
    }
  }

  /** Leaves the log density of a known value, or of each particle's own if that is NaN. */
  void logDensity(Cpds cpds, int slot, double known) {
    if (!Double.isNaN(known) && Double.compare(observed[0], known) != 0) {
      Arrays.fill(observed, known);
    }
    cpds.logDensity(Double.isNaN(known) ? block.asReals(slot, values) : observed, logDensities);
  }
}
