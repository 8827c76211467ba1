package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Polynomials.*;

import java.util.Arrays;

/** Column operations in plain Java. */
class PlainColumns implements Columns {
  @Override
  public void randomInts(long[] state, int[] out, int n) {
    int end = Columns.padded(n);
    for (int lane = 0; lane < GENERATORS; lane++) {
      long s0 = state[lane];
      long s1 = state[lane + GENERATORS];
      long s2 = state[lane + 2 * GENERATORS];
      long s3 = state[lane + 3 * GENERATORS];
      for (int i = 2 * lane; i < end; i += LANES) {
        long bits = Long.rotateLeft(s0 + s3, 23) + s0;
        out[i] = (int) bits >>> 1;
        out[i + 1] = (int) (bits >>> 33);
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
      }
      store(state, lane, s0, s1, s2, s3);
    }
  }

  @Override
  public void uniforms(long[] state, double[] out, int n) {
    int end = Columns.padded(n);
    for (int lane = 0; lane < GENERATORS; lane++) {
      long s0 = state[lane];
      long s1 = state[lane + GENERATORS];
      long s2 = state[lane + 2 * GENERATORS];
      long s3 = state[lane + 3 * GENERATORS];
      for (int i = lane; i < end; i += GENERATORS) {
        long bits = Long.rotateLeft(s0 + s3, 23) + s0;
        out[i] = Double.longBitsToDouble(bits >>> 12 | ONE_BITS) - ALMOST_ONE;
        long shifted = s1 << 17;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = Long.rotateLeft(s3, 45);
      }
      store(state, lane, s0, s1, s2, s3);
    }
  }

  private static void store(long[] state, int lane, long s0, long s1, long s2, long s3) {
    state[lane] = s0;
    state[lane + GENERATORS] = s1;
    state[lane + 2 * GENERATORS] = s2;
    state[lane + 3 * GENERATORS] = s3;
  }

  @Override
  public final void normals(double[] values, int n) {
    int pairs = Columns.padded(n) / 2;
    logOfFirst(values, values, pairs);
    rotate(values, pairs);
  }

  /** Turns log(u) in the first half and an angle's uniform in the second into points. */
  void rotate(double[] values, int pairs) {
    for (int from = 0; from < pairs; from += PlainElementary.CHUNK) {
      PlainElementary.ofThread()
          .rotate(values, pairs, from, Math.min(PlainElementary.CHUNK, pairs - from));
    }
  }

  @Override
  public void combine(int[] high, int radix, int[] low, int[] out, int n) {
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      out[i] = high[i] * radix + low[i];
    }
  }

  @Override
  public final void pick(
      int[][] thresholds, int rowCount, int[] rows, int[] random, int[] out, int n) {
    if (SmallTables.serve(thresholds.length, rowCount)) {
      SmallTables.pick(thresholds, rowCount, rows, random, out, Columns.padded(n));
    } else {
      lookUp(thresholds, rowCount, rows, random, out, Columns.padded(n));
    }
  }

  void lookUp(int[][] thresholds, int rowCount, int[] rows, int[] random, int[] out, int end) {
    int count = thresholds.length;
    if (count > 5) {
      search(thresholds, rows, random, out, end);
      return;
    }
    if (count % 2 == 1) {
      int[] first = thresholds[0];
      for (int i = 0; i < end; i++) {
        out[i] = (first[rows[i]] - random[i]) >>> 31;
      }
    } else {
      Arrays.fill(out, 0, end, 0);
    }
    for (int state = count % 2; state < count; state += 2) {
      int[] one = thresholds[state];
      int[] next = thresholds[state + 1];
      for (int i = 0; i < end; i++) {
        out[i] += ((one[rows[i]] - random[i]) >>> 31) + ((next[rows[i]] - random[i]) >>> 31);
      }
    }
  }

  /** A binary search without branches, for many states. */
  private static void search(int[][] thresholds, int[] rows, int[] random, int[] out, int end) {
    Arrays.fill(out, 0, end, 0);
    for (int left = thresholds.length + 1; left > 1; left -= left / 2) {
      int half = left / 2;
      for (int i = 0; i < end; i++) {
        out[i] += ((thresholds[out[i] + half - 1][rows[i]] - random[i]) >> 31) & half;
      }
    }
  }

  @Override
  public final void addLookup(double[] table, int[] rows, double[] sums, int n) {
    for (int i = 0; i < n; i++) {
      sums[i] += table[rows[i]];
    }
  }

  @Override
  public void tally(int[] values, int states, float[] weights, float[] out, int n) {
    Arrays.fill(out, 0, states * LANES, 0);
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      out[values[i] * LANES + (i & (LANES - 1))] += weights[i];
    }
  }

  @Override
  public void moments(double[] x, double centre, double[] w, double[] out, int n) {
    int end = Columns.padded(n);
    // Two lanes at a time, because one would wait on each addition.
    for (int lane = 0; lane < LANES; lane += 2) {
      double first = 0;
      double second = 0;
      double nextFirst = 0;
      double nextSecond = 0;
      for (int i = lane; i < end; i += LANES) {
        double d = x[i] - centre;
        double wd = w[i] * d;
        first += wd;
        second += wd * d;
        double e = x[i + 1] - centre;
        double we = w[i + 1] * e;
        nextFirst += we;
        nextSecond += we * e;
      }
      out[lane] = first;
      out[lane + 1] = nextFirst;
      out[LANES + lane] = second;
      out[LANES + lane + 1] = nextSecond;
    }
  }

  @Override
  public final double dot(double[] a, double[] b, double[] lanes, int n) {
    if (n < 4 * LANES) {
      return Loops.dot(a, b, 0, n);
    }
    int whole = n & -LANES;
    dotByLane(a, b, lanes, whole);
    double sum = Loops.dot(a, b, whole, n);
    for (int lane = 0; lane < LANES; lane += 4) {
      sum += lanes[lane] + lanes[lane + 1] + (lanes[lane + 2] + lanes[lane + 3]);
    }
    return sum;
  }

  void dotByLane(double[] a, double[] b, double[] lanes, int end) {
    for (int lane = 0; lane < LANES; lane += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int i = lane; i < end; i += LANES) {
        first += a[i] * b[i];
        second += a[i + 1] * b[i + 1];
        third += a[i + 2] * b[i + 2];
        fourth += a[i + 3] * b[i + 3];
      }
      lanes[lane] = first;
      lanes[lane + 1] = second;
      lanes[lane + 2] = third;
      lanes[lane + 3] = fourth;
    }
  }

  @Override
  public void exp(double[] in, double shift, double floor, double[] out, int n) {
    for (int from = 0, end = Columns.padded(n); from < end; from += PlainElementary.CHUNK) {
      PlainElementary.ofThread()
          .exp(in, shift, floor, out, from, Math.min(PlainElementary.CHUNK, end - from));
    }
  }

  @Override
  public final void log(double[] in, double[] out, int n) {
    logOfFirst(in, out, Columns.padded(n));
  }

  /** Takes the log of exactly {@code end} entries, a multiple of 8. */
  void logOfFirst(double[] in, double[] out, int end) {
    for (int from = 0; from < end; from += PlainElementary.CHUNK) {
      PlainElementary.ofThread().log(in, out, from, Math.min(PlainElementary.CHUNK, end - from));
    }
  }

  @Override
  public final void narrow(double[] in, float[] out, int n) {
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      out[i] = (float) in[i];
    }
  }

  @Override
  public final double max(double[] values, int n) {
    double max = Double.NEGATIVE_INFINITY;

    for (int i = 0, end = Columns.padded(n); i < end; i += 2) {
      if (values[i] > max || values[i + 1] > max) {
        max = Math.max(values[i], values[i + 1]);
      }
    }
    return max;
  }

  @Override
  public boolean within(double[] values, double least, double greatest, int n) {
    // A sum is quicker than comparisons, and is finite only if all its terms are.
    boolean wide = least <= -Double.MAX_VALUE && greatest >= Double.MAX_VALUE;
    return (wide && Double.isFinite(Loops.sum(values, 0, n)))
        || allWithin(values, least, greatest, 0, n);
  }

  static boolean allWithin(double[] values, double least, double greatest, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!(values[i] >= least && values[i] <= greatest)) {
        return false;
      }
    }
    return true;
  }
}
