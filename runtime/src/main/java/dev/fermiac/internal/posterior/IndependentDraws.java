package dev.fermiac.internal.posterior;

import java.util.Arrays;

/** Draws that are independent and count equally. */
public record IndependentDraws(Draws draws) implements EquallyWeightedSample {

  @Override
  public double error(double[] values) {
    double mean = average(values);
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    return (Sample.constant(values) ? 1 : Math.sqrt(squares)) / values.length;
  }
}
