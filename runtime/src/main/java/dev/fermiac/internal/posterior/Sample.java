package dev.fermiac.internal.posterior;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Kept draws, and how to average a function over them. */
public interface Sample {
  /** One value of a Cauchy sample nearly always holds more than this share of its squares. */
  double DOMINANT = 0.15;

  Draws draws();

  /** Returns a draw's share of an average. */
  double weight(int draw);

  /** Returns the standard error of the weighted sum of these values, one for each draw. */
  double error(double[] values);

  /** Returns positions in {@link #draws}, perhaps repeated, that can be given equal weights. */
  int[] equallyWeighted();

  default double average(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weight(i) * values[i];
    }
    return sum;
  }

  /**
   * Returns whether one draw decides the error of these values' average. An indicator's is guarded.
   */
  default boolean dominatedByOneDraw(double[] values) {
    double mean = average(values);
    double[] squares =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.pow(weight(i) * (values[i] - mean), 2))
            .toArray();
    return Arrays.stream(squares).max().orElse(0) > DOMINANT * Arrays.stream(squares).sum()
        && Arrays.stream(values).anyMatch(value -> value != 0 && value != 1);
  }

  default double[] squaredDeviations(double[] values) {
    double mean = average(values);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray();
  }

  default double errorOfSd(double[] values) {
    double[] squares = squaredDeviations(values);
    return constant(values)
        ? Math.sqrt(error(values))
        : error(squares) / (2 * Math.sqrt(average(squares)));
  }

  static boolean constant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }
}
