package dev.fermiac.internal.column;

import static dev.fermiac.internal.work.Helpers.unchecked;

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
  private final MethodHandle confine = find("confine");
  private final MethodHandle exp = find("exp");
  private final MethodHandle combine = find("combine");
  private final MethodHandle countByPermuting = find("countByPermuting");
  private final MethodHandle countTwoByPermuting = find("countTwoByPermuting");
  private final MethodHandle countByGathering = find("countByGathering");
  private final MethodHandle tallyTwo = find("tallyTwo");
  private final MethodHandle logOfNormalNumbers = find("logOfNormalNumbers");
  private final MethodHandle strays = find("strays");

  /** With more states than a vector has lanes, a pass for each is slower than the plain loop. */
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
    int end = Columns.padded(n);
    int whole = n & -LANES;
    // The margin of 1 allows for rounding, unless the shift is enormous.
    int moderate =
        Math.abs(shift) < 0x1p50 && within(in, shift + floor + 1, shift + GREATEST_EXPONENT, whole)
            ? whole
            : 0;
    try {
      if (moderate > 0) {
        exp.invokeExact(in, shift, out, 0, moderate);
      }
      if (moderate < end) {
        confine.invokeExact(in, shift, floor, out, moderate, end);
        exp.invokeExact(out, 0.0, out, moderate, end);
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void moderateExp(double[] in, double[] out, int n) {
    try {
      exp.invokeExact(in, 0.0, out, 0, Columns.padded(n));
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void combine(int[] high, int radix, int[] low, int[] out, int n) {
    try {
      combine.invokeExact(high, radix, low, out, Columns.padded(n));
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
    int end = Columns.padded(n);
    try {
      if (thresholds[0].length > lanesPerVector) {
        for (int state = 0; state < thresholds.length; state++) {
          int keep = state == 0 ? 0 : -1;
          countByGathering.invokeExact(thresholds[state], rows, random, keep, out, end);
        }
        return;
      }
      if (thresholds.length % 2 == 1) {
        countByPermuting.invokeExact(thresholds[0], rows, random, out, end);
      }
      for (int state = thresholds.length % 2; state < thresholds.length; state += 2) {
        int keep = state == 0 ? 0 : -1;
        countTwoByPermuting.invokeExact(
            thresholds[state], thresholds[state + 1], rows, random, keep, out, end);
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
      boolean cleared =
          end > 0
              && (long)
                      strays.invokeExact(
                          values,
                          least,
                          least == Double.NEGATIVE_INFINITY ? 0L : -1L,
                          greatest,
                          greatest == Double.POSITIVE_INFINITY ? 0L : -1L,
                          end)
                  >= 0;
      return allWithin(values, least, greatest, cleared ? end : 0, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }
}
