package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.math.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Sums the collapsed variables out of a blanket's density, and draws them again afterwards. */
public final class Marginalizer implements IntPredicate {
  private final Walker walker;
  private final List<FiniteBlockUpdate> blocks;

  /** By term: the block that it belongs to or derives from, or -1. */
  private final int[] blockOf;

  private final IntList touched = new IntList();
  private final boolean[] marked;

  /** Takes blocks that share no term and no derived value. */
  public Marginalizer(Walker walker, List<FiniteBlockUpdate> blocks) {
    this.walker = walker;
    this.blocks = blocks;
    blockOf = new int[walker.terms.count()];
    marked = new boolean[blocks.size()];
    Arrays.fill(blockOf, -1);
    for (int k = 0; k < marked.length; k++) {
      FiniteGroup group = blocks.get(k).group;
      for (int term :
          IntStream.concat(Arrays.stream(group.terms), Arrays.stream(group.derived)).toArray()) {
        blockOf[term] = k;
      }
    }
  }

  @Override
  public boolean test(int term) {
    return blockOf[term] >= 0;
  }

  void widen(Support support, int term) {
    blocks.get(blockOf[term]).widen(support, term);
  }

  private void findTouched() {
    for (int k = 0; k < touched.size(); k++) {
      marked[touched.get(k)] = false;
    }
    touched.clear();
    touch(walker.blanket.derived);
    touch(walker.blanket.densities);
  }

  private void touch(IntList terms) {
    for (int k = 0; k < terms.size(); k++) {
      int block = blockOf[terms.get(k)];
      if (block >= 0 && !marked[block]) {
        marked[block] = true;
        touched.add(block);
      }
    }
  }

  double logDensity(boolean probing) {
    try {
      return plusBlocks(walker.blanket.logDensity(probing, this), probing);
    } catch (InferenceException failure) {
      // As elsewhere, it is an error only if no term rules the state out.
      if (plusBlocks(0, probing) == Double.NEGATIVE_INFINITY) {
        return Double.NEGATIVE_INFINITY;
      }
      throw failure;
    }
  }

  private double plusBlocks(double sum, boolean probing) {
    findTouched();
    for (int k = 0; k < touched.size() && sum > Double.NEGATIVE_INFINITY; k++) {
      sum += blocks.get(touched.get(k)).solve(probing);
    }
    return sum;
  }

  void settle() {
    IntList derived = walker.blanket.derived;
    for (int k = 0; k < derived.size(); k++) {
      if (!test(derived.get(k))) {
        walker.state.simulate(derived.get(k), walker.rng);
      }
    }
    findTouched();
    for (int k = 0; k < touched.size(); k++) {
      blocks.get(touched.get(k)).run();
    }
  }
}
