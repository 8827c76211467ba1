package dev.fermiac.idioms;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Exact answers in one dimension, which owe nothing to the library. */
final class Quadrature {
  private static final int POINTS = 20_000;

  private Quadrature() {}

  static double mean(DoubleUnaryOperator logDensity, double from, double to) {
    double[] x =
        IntStream.range(0, POINTS)
            .mapToDouble(k -> from + (to - from) * (k + 0.5) / POINTS)
            .toArray();
    double[] logs = Arrays.stream(x).map(logDensity).toArray();
    double top = Arrays.stream(logs).max().orElseThrow();
    return IntStream.range(0, POINTS).mapToDouble(k -> x[k] * Math.exp(logs[k] - top)).sum()
        / Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
  }

  /** Returns log P(Z > z) for z above 3, by Laplace's continued fraction. */
  static double logNormalTail(double z) {
    double fraction = z;
    for (int k = 200; k > 0; k--) {
      fraction = z + k / fraction;
    }
    return -z * z / 2 - Math.log(Math.sqrt(2 * Math.PI) * fraction);
  }
}
