package dev.fermiac.internal.posterior.mixing;

import java.util.Arrays;

/** Lagged products by the fast Fourier transform. */
final class FastFourier {
  private FastFourier() {}

  /** Returns, for each lag, the sum over all series of x[i] x[i + lag]. */
  static double[] laggedProducts(double[][] series) {
    int size = 4 * Integer.highestOneBit(series[0].length);
    double[] cos = new double[size / 2];
    double[] sin = new double[size / 2];
    Arrays.setAll(cos, k -> Math.cos(2 * Math.PI * k / size));
    Arrays.setAll(sin, k -> Math.sin(2 * Math.PI * k / size));
    double[] power = new double[size];
    for (double[] x : series) {
      double[] re = Arrays.copyOf(x, size);
      double[] im = new double[size];
      transform(re, im, cos, sin);
      for (int k = 0; k < size; k++) {
        power[k] += (re[k] * re[k] + im[k] * im[k]) / size;
      }
    }
    // The power is real and even, so the same transform inverts it.
    transform(power, new double[size], cos, sin);
    return power;
  }

  private static void transform(double[] re, double[] im, double[] cos, double[] sin) {
    int size = re.length;
    for (int i = 0; i < size; i++) {
      int j = Integer.reverse(i) >>> Integer.numberOfLeadingZeros(size - 1);
      if (j > i) {
        double swapped = re[i];
        re[i] = re[j];
        re[j] = swapped;
      }
    }
    for (int half = 1; half < size; half *= 2) {
      for (int start = 0, step = size / (2 * half); start < size; start += 2 * half) {
        for (int k = 0; k < half; k++) {
          int a = start + k;
          int b = a + half;
          double real = re[b] * cos[k * step] - im[b] * sin[k * step];
          double imaginary = re[b] * sin[k * step] + im[b] * cos[k * step];
          re[b] = re[a] - real;
          im[b] = im[a] - imaginary;
          re[a] += real;
          im[a] += imaginary;
        }
      }
    }
  }
}
