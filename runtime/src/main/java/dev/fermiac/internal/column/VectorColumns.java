package dev.fermiac.internal.column;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;

/**
 * Column operations with the Vector API.
 *
 * <p>Each loop is called through a method handle, which the JIT cannot see through. Inlined into a
 * large caller, a loop can exhaust the JIT's budget and then allocate every vector for good.
 */
final class VectorColumns extends PlainColumns {
  private final MethodHandle randomInts = find("randomInts");
  private final MethodHandle uniforms = find("uniforms");
  private final MethodHandle rotate = find("rotate");
  private final MethodHandle moments = find("moments");
  private final MethodHandle dotByLane = find("dotByLane");
  private final MethodHandle exp = find("exp");
  private final MethodHandle countByPermuting = find("countByPermuting");
  private final MethodHandle countByGathering = find("countByGathering");
  private final MethodHandle tallyTwo = find("tallyTwo");
  private final MethodHandle logOfNormalNumbers = find("logOfNormalNumbers");
  private final MethodHandle countWithin = find("countWithin");

  /** With more states than this, a pass for each is slower than the plain loop. */
  private final int lanesPerVector;

  VectorColumns() {
    try {
      lanesPerVector = (int) find("intsPerVector").invokeExact();
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static MethodHandle find(String name) {
    try {
      for (Method method :
          Class.forName(Columns.class.getPackageName() + ".VectorLoops").getDeclaredMethods()) {
        if (method.getName().equals(name)) {
          return MethodHandles.lookup().unreflect(method);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }

  @Override
  public void randomInts(long[] state, int[] out, int n) {
    try {
      randomInts.invokeExact(state, out, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void uniforms(long[] state, double[] out, int n) {
    try {
      uniforms.invokeExact(state, out, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  void rotate(double[] values, int pairs) {
    try {
      rotate.invokeExact(values, pairs);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void moments(double[] x, double centre, double[] w, double[] out, int n) {
    try {
      moments.invokeExact(x, centre, w, out, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  void dotByLane(double[] a, double[] b, double[] lanes, int end) {
    try {
      dotByLane.invokeExact(a, b, lanes, end);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void exp(double[] in, double shift, double floor, double[] out, int n) {
    try {
      exp.invokeExact(in, shift, floor, out, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void pick(int[][] thresholds, int[] rows, int[] random, int[] out, int n) {
    if (thresholds.length == 0 || thresholds.length >= lanesPerVector) {
      super.pick(thresholds, rows, random, out, n);
      return;
    }
    MethodHandle count =
        thresholds[0].length <= lanesPerVector ? countByPermuting : countByGathering;
    try {
      for (int state = 0; state < thresholds.length; state++) {
        int keep = state == 0 ? 0 : -1;
        count.invokeExact(thresholds[state], rows, random, keep, out, Columns.padded(n));
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void tally(int[] values, int states, float[] weights, float[] out, int n) {
    if (states < 2 || states > lanesPerVector) {
      super.tally(values, states, weights, out, n);
      return;
    }
    try {
      for (int state = 0; state < states; state += 2) {
        tallyTwo.invokeExact(values, Math.min(state, states - 2), weights, out, Columns.padded(n));
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  void logOfFirst(double[] in, double[] out, int end) {
    if (!within(in, Double.MIN_NORMAL, Double.MAX_VALUE, end)) {
      super.logOfFirst(in, out, end);
      return;
    }
    try {
      logOfNormalNumbers.invokeExact(in, out, end);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public boolean within(double[] values, double least, double greatest, int n) {
    int end = n & -GENERATORS;
    try {
      return (end == 0 || (double) countWithin.invokeExact(values, least, greatest, end) == end)
          && allWithin(values, least, greatest, end, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }
}
