package dev.fermiac.internal.column;

import static dev.fermiac.internal.column.Series.*;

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
    for (int i = 0; i < pairs; i++) {
      double radius = Math.sqrt(values[i] * -2);
      // A quarter of the angle keeps the series short. Doubling it twice covers the circle.
      double t = (values[pairs + i] - 0.5) * (Math.PI / 2);
      double z = t * t;
      double sin = ((((((z * F13 - F11) * z + F9) * z - F7) * z + F5) * z - F3) * z + 1) * t;
      double cos = (((((z * F12 - F10) * z + F8) * z - F6) * z + F4) * z - F2) * z + 1;
      double sin2 = sin * cos * 2;
      double cos2 = (cos - sin) * (cos + sin);
      values[i] = sin2 * cos2 * 2 * radius;
      values[pairs + i] = (cos2 - sin2) * (cos2 + sin2) * radius;
    }
  }

  @Override
  public final void combine(int[] high, int radix, int[] low, int[] out, int n) {
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      out[i] = high[i] * radix + low[i];
    }
  }

  @Override
  public void pick(int[][] thresholds, int[] rows, int[] random, int[] out, int n) {
    int end = Columns.padded(n);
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
    for (int lane = 0; lane < LANES; lane++) {
      double first = 0;
      double second = 0;
      for (int i = lane; i < end; i += LANES) {
        double d = x[i] - centre;
        double wd = w[i] * d;
        first += wd;
        second += wd * d;
      }
      out[lane] = first;
      out[LANES + lane] = second;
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
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      double x = in[i] - shift;
      out[i] = x < floor ? 0 : exp(x > EXP_CEILING ? EXP_CEILING : x);
    }
  }

  /** With x = k log 2 + r, sums the even and odd terms of exp(r) apart, to shorten the chain. */
  private static double exp(double x) {
    double rounded = x * LOG2_E + ROUNDER;
    double k = rounded - ROUNDER;
    double r = x - k * LN2_HIGH - k * LN2_LOW;
    double z = r * r;
    double even = ((((z * F12 + F10) * z + F8) * z + F6) * z + F4) * z + F2;
    double odd = ((((z * F13 + F11) * z + F9) * z + F7) * z + F5) * z + F3;
    double halfPower = Double.longBitsToDouble((Double.doubleToRawLongBits(rounded) + 1022) << 52);
    return ((odd * r + even) * z + r + 1) * 2 * halfPower;
  }

  @Override
  public final void log(double[] in, double[] out, int n) {
    logOfFirst(in, out, Columns.padded(n));
  }

  /** Takes the log of exactly {@code end} entries, a multiple of 8. */
  void logOfFirst(double[] in, double[] out, int end) {
    for (int i = 0; i < end; i++) {
      double x = in[i];
      if (x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) {
        out[i] = log(x, 1023);
      } else {
        out[i] = x > 0 && x < 1 ? log(x * 0x1p54, 1023 + 54) : Math.log(x);
      }
    }
  }

  /** With x = m 2<sup>k</sup> and m near 1, log m = 2 atanh((m - 1) / (m + 1)). */
  private static double log(double x, int bias) {
    long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - SQRT_HALF_BITS);
    double k = (double) ((bits >>> 52) - bias);
    double m = Double.longBitsToDouble((bits & FRACTION) + SQRT_HALF_BITS);
    double s = (m - 1) / (m + 1);
    double z = s * s;
    double w = z * z;
    double odd = (((w * (2.0 / 19) + 2.0 / 15) * w + 2.0 / 11) * w + 2.0 / 7) * w + 2.0 / 3;
    double even = (((w * (2.0 / 17) + 2.0 / 13) * w + 2.0 / 9) * w + 2.0 / 5) * w + 2;
    return (odd * z + even) * s + k * LN2_LOW + k * LN2_HIGH;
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
    for (int i = 0, end = Columns.padded(n); i < end; i++) {
      if (values[i] > max) {
        max = values[i];
      }
    }
    return max;
  }

  @Override
  public boolean within(double[] values, double least, double greatest, int n) {
    return allWithin(values, least, greatest, 0, n);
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
