package dev.fermiac.internal.result;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws that are independent and count equally. */
public record IndependentDraws(Draws draws) implements Sample {
  @Override
  public double weight(int draw) {
    return 1.0 / draws.size();
  }

  @Override
  public double error(double[] values) {
    double mean = average(values);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return (Sample.constant(values) ? 1 : Math.sqrt(squares)) / values.length;
  }

  @Override
  public int[] equallyWeighted() {
    return IntStream.range(0, draws.size()).toArray();
  }
}
