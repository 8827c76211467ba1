package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.work.WorkerThreads.unchecked;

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
  private final MethodHandle randomInts = find("RandomVectors", "randomInts");
  private final MethodHandle uniforms = find("RandomVectors", "uniforms");
  private final MethodHandle confine = find("ElementaryVectors", "confine");
  private final MethodHandle splitExponents = find("ElementaryVectors", "splitExponents");
  private final MethodHandle finishExp = find("ElementaryVectors", "finishExp");
  private final MethodHandle splitNumbers = find("ElementaryVectors", "splitNumbers");
  private final MethodHandle finishLog = find("ElementaryVectors", "finishLog");
  private final MethodHandle quarterAngles = find("ElementaryVectors", "quarterAngles");
  private final MethodHandle finishRotation = find("ElementaryVectors", "finishRotation");
  private final MethodHandle combine = find("TableVectors", "combine");
  private final MethodHandle countByPermuting = find("TableVectors", "countByPermuting");
  private final MethodHandle countTwoByPermuting = find("TableVectors", "countTwoByPermuting");
  private final MethodHandle countByHalves = find("TableVectors", "countByHalves");
  private final MethodHandle tallyBits = find("TableVectors", "tallyBits");
  private final MethodHandle tallyTwo = find("TableVectors", "tallyTwo");
  private final MethodHandle moments = find("SumVectors", "moments");
  private final MethodHandle dotByLane = find("SumVectors", "dotByLane");
  private final MethodHandle between = find("SumVectors", "between");

  /** With more states than a vector has lanes, a pass for each is slower than the plain loop. */
  private final int lanesPerVector;

  VectorColumns() {
    try {
      lanesPerVector = (int) find("Vectors", "intsPerVector").invokeExact();
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  int lanesPerVector() {
    return lanesPerVector;
  }

  private static MethodHandle find(String owner, String name) {
    try {
      for (Method method :
          Class.forName(Columns.class.getPackageName() + "." + owner).getDeclaredMethods()) {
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
    double[] spare = PlainElementary.ofThread().spare();
    try {
      for (int from = 0; from < pairs; from += spare.length) {
        int to = Math.min(pairs, from + spare.length);
        quarterAngles.invokeExact(values, spare, pairs + from, pairs + to);
        finishRotation.invokeExact(values, pairs, spare, from, to);
      }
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
      expOfRange(in, shift, out, 0, moderate);
      if (moderate < end) {
        confine.invokeExact(in, shift, floor, out, moderate, end);
        expOfRange(out, 0, out, moderate, end);
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public void moderateExp(double[] in, double[] out, int n) {
    expOfRange(in, 0, out, 0, Columns.padded(n));
  }

  private void expOfRange(double[] in, double shift, double[] out, int start, int end) {
    double[] spare = PlainElementary.ofThread().spare();
    try {
      for (int from = start; from < end; from += spare.length) {
        int to = Math.min(end, from + spare.length);
        splitExponents.invokeExact(in, shift, out, spare, from, to);
        finishExp.invokeExact(out, spare, from, to);
      }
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
  void lookUp(int[][] thresholds, int rowCount, int[] rows, int[] random, int[] out, int end) {
    // A gather is no quicker than the plain loop, and some processors have none.
    if (thresholds.length == 0
        || thresholds.length >= lanesPerVector
        || rowCount > 2 * lanesPerVector) {
      super.lookUp(thresholds, rowCount, rows, random, out, end);
      return;
    }
    try {
      if (rowCount > lanesPerVector) {
        for (int state = 0; state < thresholds.length; state++) {
          int keep = state == 0 ? 0 : -1;
          countByHalves.invokeExact(thresholds[state], rows, random, keep, out, end);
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
      if (states == 2) {
        tallyBits.invokeExact(values, weights, out, Columns.padded(n));
        return;
      }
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
    double[] spare = PlainElementary.ofThread().spare();
    try {
      for (int from = 0; from < end; from += spare.length) {
        int to = Math.min(end, from + spare.length);
        splitNumbers.invokeExact(in, out, spare, from, to);
        finishLog.invokeExact(out, spare, from, to);
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  @Override
  public boolean within(double[] values, double least, double greatest, int n) {
    int end = least <= greatest ? n & -GENERATORS : 0;
    try {
      boolean cleared = end > 0 && (long) between.invokeExact(values, least, greatest, end) < 0;
      return allWithin(values, least, greatest, cleared ? end : 0, n);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }
}
