package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Polynomials.*;

/**
 * Exp, log and the normal transform in plain Java. The JIT vectorizes only short loops of
 * arithmetic, with no branch, offset or bit pattern in them, so each works in several passes over
 * copies.
 */
final class PlainElementary {
  static final int CHUNK = 512;
  private static final ThreadLocal<PlainElementary> OWN =
      ThreadLocal.withInitial(PlainElementary::new);

  private final double[] first = new double[CHUNK];
  private final double[] second = new double[CHUNK];
  private final double[] third = new double[CHUNK];
  private final double[] fourth = new double[CHUNK];

  static PlainElementary ofThread() {
    return OWN.get();
  }

  /** Lends a column to the vector twins. */
  double[] spare() {
    return first;
  }

  /** With x = k log 2 + r, sums the even and odd terms of exp(r) apart, to shorten the chain. */
  void exp(double[] in, double shift, double floor, double[] out, int from, int n) {
    double[] r = first;
    double[] power = second;
    double[] sum = third;
    System.arraycopy(in, from, r, 0, n);
    round(r, shift, power, n);
    toHalfPowers(r, floor, power, n);
    reduce(r, n);
    oddOfExp(r, sum, n);
    evenOfExp(r, sum, n);
    finishExp(r, sum, power, n);
    System.arraycopy(sum, 0, out, from, n);
  }

  private static void round(double[] x, double shift, double[] rounded, int n) {
    for (int i = 0; i < n; i++) {
      double shifted = x[i] - shift;
      x[i] = shifted;
      rounded[i] = shifted * LOG2_E + ROUNDER;
    }
  }

  /** Only an exponent whose k is near an end, or is nonsense, needs a closer look. */
  private static void toHalfPowers(double[] x, double floor, double[] rounded, int n) {
    long least = Double.doubleToRawLongBits(floor * LOG2_E + ROUNDER);
    long greatest = Double.doubleToRawLongBits(EXP_CEILING * LOG2_E + ROUNDER);
    for (int i = 0; i < n; i++) {
      long bits = Double.doubleToRawLongBits(rounded[i]);
      if (bits <= least || bits >= greatest) {
        x[i] = x[i] < floor ? EXP_ZERO : x[i] > EXP_CEILING ? EXP_CEILING : x[i];
        bits = Double.doubleToRawLongBits(x[i] * LOG2_E + ROUNDER);
      }
      rounded[i] = Double.longBitsToDouble((bits + 1022) << 52);
    }
  }

  private static void reduce(double[] x, int n) {
    for (int i = 0; i < n; i++) {
      double k = x[i] * LOG2_E + ROUNDER - ROUNDER;
      x[i] = x[i] - k * LN2_HIGH - k * LN2_LOW;
    }
  }

  private static void oddOfExp(double[] r, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = r[i] * r[i];
      out[i] = ((((z * E11 + E9) * z + E7) * z + E5) * z + E3) * r[i];
    }
  }

  private static void evenOfExp(double[] r, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      double z = r[i] * r[i];
      sum[i] = (sum[i] + ((((z * E10 + E8) * z + E6) * z + E4) * z + E2)) * z;
    }
  }

  private static void finishExp(double[] r, double[] sum, double[] halfPower, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = (sum[i] + r[i] + 1) * 2 * halfPower[i];
    }
  }

  /** With x = m 2<sup>k</sup> and m near 1, log m = 2 atanh((m - 1) / (m + 1)). */
  void log(double[] in, double[] out, int from, int n) {
    double[] s = first;
    double[] k = second;
    double[] sum = third;
    for (int i = 0; i < n; i++) {
      double x = in[from + i];
      if (x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE) {
        split(x, 1023, i);
      } else if (x > 0 && x < 1) {
        split(x * 0x1p54, 1023 + 54, i);
      } else {
        s[i] = 1;
        k[i] = Math.log(x);
      }
    }
    toRatios(s, n);
    oddOfLog(s, sum, n);
    evenOfLog(s, sum, n);
    finishLog(sum, k, n);
    System.arraycopy(sum, 0, out, from, n);
  }

  private void split(double x, int bias, int i) {
    long bits = Double.doubleToRawLongBits(x) + (ONE_BITS - SQRT_HALF_BITS);
    first[i] = Double.longBitsToDouble((bits & FRACTION) + SQRT_HALF_BITS);
    second[i] = (int) (bits >>> 52) - bias;
  }

  private static void toRatios(double[] m, int n) {
    for (int i = 0; i < n; i++) {
      m[i] = (m[i] - 1) / (m[i] + 1);
    }
  }

  private static void oddOfLog(double[] s, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = s[i] * s[i];
      double w = z * z;
      out[i] = ((((w * (2.0 / 19) + 2.0 / 15) * w + 2.0 / 11) * w + 2.0 / 7) * w + 2.0 / 3) * z;
    }
  }

  private static void evenOfLog(double[] s, double[] sum, int n) {
    for (int i = 0; i < n; i++) {
      double z = s[i] * s[i];
      double w = z * z;
      sum[i] =
          (sum[i] + ((((w * (2.0 / 17) + 2.0 / 13) * w + 2.0 / 9) * w + 2.0 / 5) * w + 2)) * s[i];
    }
  }

  private static void finishLog(double[] sum, double[] k, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + k[i] * LN2_LOW + k[i] * LN2_HIGH;
    }
  }

  /**
   * Turns logs of uniforms, and the uniforms that lie this far after them, into points of the
   * plane.
   */
  void rotate(double[] values, int pairs, int from, int n) {
    double[] radius = first;
    double[] angle = second;
    double[] sin = third;
    double[] cos = fourth;
    System.arraycopy(values, from, radius, 0, n);
    System.arraycopy(values, pairs + from, angle, 0, n);
    toPolar(radius, angle, n);
    sines(angle, sin, n);
    cosines(angle, cos, n);
    doubleAngles(sin, cos, n);
    doubleAngles(sin, cos, n);
    stretch(sin, cos, radius, n);
    System.arraycopy(sin, 0, values, from, n);
    System.arraycopy(cos, 0, values, pairs + from, n);
  }

  /** A quarter of the angle keeps the series short. Doubling it twice covers the circle. */
  private static void toPolar(double[] logs, double[] uniforms, int n) {
    for (int i = 0; i < n; i++) {
      logs[i] = Math.sqrt(logs[i] * -2);
      uniforms[i] = (uniforms[i] - 0.5) * (Math.PI / 2);
    }
  }

  private static void sines(double[] t, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = t[i] * t[i];
      out[i] = ((((((z * F13 - F11) * z + F9) * z - F7) * z + F5) * z - F3) * z + 1) * t[i];
    }
  }

  private static void cosines(double[] t, double[] out, int n) {
    for (int i = 0; i < n; i++) {
      double z = t[i] * t[i];
      out[i] = (((((z * F12 - F10) * z + F8) * z - F6) * z + F4) * z - F2) * z + 1;
    }
  }

  private static void doubleAngles(double[] sin, double[] cos, int n) {
    for (int i = 0; i < n; i++) {
      double s = sin[i];
      double c = cos[i];
      sin[i] = s * c * 2;
      cos[i] = (c - s) * (c + s);
    }
  }

  private static void stretch(double[] sin, double[] cos, double[] radius, int n) {
    for (int i = 0; i < n; i++) {
      double r = radius[i];
      sin[i] *= r;
      cos[i] *= r;
    }
  }
}
