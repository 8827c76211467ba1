package dev.fermiac.internal.eval.block;

import dev.fermiac.internal.eval.ArrayValues;
import dev.fermiac.internal.eval.PurityCheck;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** One node's values as a Java array for each particle, for code that takes a parent whole. */
final class ParticleArrays {
  private final Block block;
  private final Node node;

  private final Object @Nullable [] constants;

  /** By depth of nesting, then by position at that depth, then by particle. */
  private final Object[][][] arrays;

  private long generation = -1;
  private int copied;
  private Object[] remembered = {};
  private int digest;

  ParticleArrays(Block block, Node node) {
    this.block = block;
    this.node = node;

    constants = node.elementType().getEnumConstants();
    arrays = new Object[block.layout().shape(node).length][][];
    for (int p = 0; p < block.capacity(); p++) {
      Object whole = ArrayValues.create(block.layout(), node);
      for (int depth = 0; depth < arrays.length; depth++) {
        Object[] parts = ArrayValues.atDepth(whole, depth);
        if (p == 0) {
          arrays[depth] = new Object[parts.length][block.capacity()];
        }
        for (int at = 0; at < parts.length; at++) {
          arrays[depth][at][p] = parts[at];
        }
      }
    }
  }

  /** Returns each particle's array at a position of a depth. Depth 0 is the whole. */
  Object[] at(int depth, int position) {
    return arrays[depth][position];
  }

  /** Notes the state of some arrays that a body is about to be given. */
  void remember(Object[] byParticle) {
    remembered = byParticle;
    digest = digest();
  }

  void requireUnchanged(PurityCheck watch) {
    watch.compare(node, digest, digest());
  }

  private int digest() {
    int all = 0;
    for (int p = 0; p < Math.min(block.count(), Columns.LANES); p++) {
      all = 31 * all + PurityCheck.digest(remembered[p]);
    }
    return all;
  }

  /** Copies in what the block has gained, given that only its first slots are ready. */
  void update(long now, int ready) {
    if (generation != now) {
      generation = now;
      copied = 0;
      for (int position = ready; position < block.layout().size(node); position++) {
        copy(position, false);
      }
    }
    for (; copied < ready; copied++) {
      copy(copied, true);
    }
  }

  /** Copies one position's column, or a value that will cause an error if the model uses it. */
  void copy(int position, boolean ready) {
    Object[] rows = arrays[arrays.length - 1][block.layout().row(node, position)];
    int at = block.layout().column(node, position);
    int slot = block.layout().offset(node) + position;
    int count = block.count();
    if (node.kind() == Kind.REAL) {
      double[] column = block.reals(slot);
      for (int p = 0; p < count; p++) {
        ((double[]) rows[p])[at] = ready ? column[p] : Double.NaN;
      }
      return;
    }
    int[] column = block.ints(slot);
    for (int p = 0; p < count; p++) {
      if (constants != null) {
        ((@Nullable Object[]) rows[p])[at] = ready ? constants[column[p]] : null;
      } else if (rows[p] instanceof int[] ints) {
        ints[at] = ready ? column[p] : Integer.MIN_VALUE;
      } else {
        ((boolean[]) rows[p])[at] = ready && column[p] != 0;
      }
    }
  }
}
