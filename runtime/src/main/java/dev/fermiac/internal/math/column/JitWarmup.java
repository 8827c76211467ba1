package dev.fermiac.internal.math.column;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/** Exercises every vector loop until the JIT has compiled it. */
final class JitWarmup {
  private static final int LENGTH = 128;
  private static final int CALLS_PER_ROUND = 50;

  /** After this many, every loop has turned often enough and only waits for the compiler. */
  private static final int BUSY_ROUNDS = 120;

  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(30);

  private JitWarmup() {}

  /**
   * Returns whether every operation stopped allocating. Vectors are objects until the JIT turns
   * them into registers, and they stay objects on hardware that cannot serve them.
   */
  static boolean untilCompiled(VectorColumns columns) {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
        || threads.getCurrentThreadAllocatedBytes() < 0) {
      return false;
    }
    List<IntConsumer> waiting = new ArrayList<>(operations(columns));
    long start = System.nanoTime();
    for (int round = 0; !waiting.isEmpty() && System.nanoTime() - start < PATIENCE; round++) {
      for (Iterator<IntConsumer> each = waiting.iterator(); each.hasNext(); ) {
        IntConsumer operation = each.next();
        for (int call = 0; call < CALLS_PER_ROUND; call++) {
          operation.accept(call == 0 ? 1 + round % LENGTH : LENGTH);
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        operation.accept(LENGTH);
        if (threads.getCurrentThreadAllocatedBytes() == before) {
          each.remove();
        }
      }
      if (round >= BUSY_ROUNDS) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
      }
    }
    return waiting.isEmpty();
  }

  private static List<IntConsumer> operations(VectorColumns columns) {
    SplittableRandom random = new SplittableRandom(1);
    long[] state = random.longs(4L * Columns.GENERATORS).toArray();
    int[] small = random.ints(LENGTH, 0, 2).toArray();
    double[] uniform = random.doubles(LENGTH).toArray();
    int[][] single = new int[1][2 * Columns.LANES];
    int[][] pair = new int[2][Columns.LANES];
    int lanes = columns.lanesPerVector();
    int[] ints = new int[LENGTH];
    double[] doubles = new double[LENGTH];
    float[] weights = new float[LENGTH];
    float[] sums = new float[LENGTH];
    return List.of(
        n -> columns.randomInts(state, ints, n),
        n -> columns.uniforms(state, doubles, n),
        n -> {
          System.arraycopy(uniform, 0, doubles, 0, LENGTH);
          columns.normals(doubles, n);
        },
        n -> columns.combine(small, 2, small, ints, n),
        n -> columns.lookUp(single, lanes, small, small, ints, Columns.padded(n)),
        n -> columns.lookUp(pair, lanes, small, small, ints, Columns.padded(n)),
        n -> columns.lookUp(single, 2 * lanes, small, small, ints, Columns.padded(n)),
        n -> columns.tally(small, 3, weights, sums, n),
        n -> columns.tally(small, 2, weights, sums, n),
        n -> columns.moments(uniform, 0.5, uniform, doubles, n),
        n -> columns.dot(uniform, uniform, doubles, n),
        n -> columns.within(uniform, 0, 1, n),
        n -> columns.moderateExp(uniform, doubles, n),
        n -> columns.exp(uniform, 0.5, -0.25, doubles, n));
  }
}
