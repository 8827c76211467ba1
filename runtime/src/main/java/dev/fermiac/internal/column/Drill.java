package dev.fermiac.internal.column;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Exercises every operation, on every branch, until the JIT has compiled it.
 *
 * <p>It makes few calls on long columns. After many, the JIT would compile the drill instead, with
 * the operations inlined, and leave the operations themselves slow for everyone else.
 */
final class Drill {
  private static final int LENGTH = 512;
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(30);

  private static final int OPERATIONS = 10;

  /** After this many rounds every loop has been called often enough, and is waiting its turn. */
  private static final int BUSY_ROUNDS = 100;

  private static final int CALLS_PER_ROUND = 10;

  private final long[] state = new SplittableRandom(1).longs(4L * Columns.GENERATORS).toArray();
  private final int[] small = new SplittableRandom(2).ints(LENGTH, 0, 3).toArray();
  private final double[] uniform = new SplittableRandom(3).doubles(LENGTH).toArray();
  private final int[][] shortRows = new int[2][Columns.LANES];
  private final int[][] longRows = new int[2][2 * Columns.LANES];
  private final int[][] manyStates = new int[2 * Columns.LANES][Columns.LANES];
  private final int[] ints = new int[LENGTH];
  private final double[] doubles = new double[LENGTH];
  private final double[] zeros = new double[LENGTH];
  private final float[] weights = new float[LENGTH];
  private final float[] sums = new float[LENGTH];

  private Drill() {}

  /**
   * Returns whether every operation stopped allocating. Vectors are objects until the JIT turns
   * them into registers, and they stay objects on hardware that cannot serve them.
   */
  static boolean untilCompiled(Columns columns) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
        || threads.getCurrentThreadAllocatedBytes() < 0) {
      return false;
    }
    Drill drill = new Drill();
    long start = System.nanoTime();
    for (int round = 0, ready = 0; ready < OPERATIONS; round++) {
      if (System.nanoTime() - start > PATIENCE) {
        return false;
      }
      if (round < CALLS_PER_ROUND) {
        drill.takeRareBranches(columns);
      } else if (round > BUSY_ROUNDS) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
      }
      ready = 0;
      for (int operation = 0; operation < OPERATIONS; operation++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        drill.run(columns, operation, 1 + round % 40);
        drill.run(columns, operation, LENGTH);
        if (threads.getCurrentThreadAllocatedBytes() == before) {
          ready++;
          continue;
        }
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
          drill.run(columns, operation, LENGTH);
        }
      }
    }
    return true;
  }

  private void takeRareBranches(Columns columns) {
    columns.pick(manyStates, small, small, ints, 1);
    columns.pick(new int[0][], small, small, ints, 1);
    columns.tally(small, 2 * Columns.LANES, weights, sums, 1);
    columns.log(zeros, doubles, 1);
    columns.within(zeros, 1, 2, 1);
    columns.within(zeros, 1, 2, LENGTH);
  }

  private void run(Columns columns, int operation, int n) {
    switch (operation) {
      case 0 -> columns.randomInts(state, ints, n);
      case 1 -> columns.uniforms(state, doubles, n);
      case 2 -> {
        System.arraycopy(uniform, 0, doubles, 0, Columns.padded(n));
        columns.normals(doubles, n);
      }
      case 3 -> columns.log(uniform, doubles, n);
      case 4 -> columns.pick(shortRows, small, small, ints, n);
      case 5 -> columns.pick(longRows, small, small, ints, n);
      case 6 -> columns.tally(small, 3, weights, sums, n);
      case 7 -> columns.moments(uniform, 0.5, uniform, doubles, n);
      case 8 -> columns.exp(uniform, 0.5, -0.25, doubles, n);
      default -> ints[0] = columns.within(uniform, 0, 1, n) ? 1 : 0;
    }
  }
}
