package dev.fermiac.internal.gradient;

import java.util.ArrayList;
import java.util.List;

/** The sufficient statistics of normal observations whose sds keep in proportion to each other. */
final class Squares implements Reduced {
  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  /** The observation whose sd is evaluated for all. */
  private final int example;

  final List<Triangle> triangles = new ArrayList<>();
  private int count;
  private final double exampleSd;
  private double logRatios;

  Squares(int example, double exampleSd) {
    this.example = example;
    this.exampleSd = exampleSd;
  }

  /** Counts an observation, and returns what its residual must be multiplied by. */
  double admit(double sd) {
    count++;
    logRatios += Math.log(sd / exampleSd);
    return exampleSd / sd;
  }

  @Override
  public int example() {
    return example;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double logDensity(Recorder recorder, double[] values) {
    double sd = recorder.law(example).parameter(1);
    double precision = 1 / (sd * sd);
    double sum = 0;
    for (int k = 0; k < triangles.size(); k++) {
      sum += triangles.get(k).sumOfSquares(values, recorder, -precision);
    }
    recorder.tape.seed(recorder.lawShadow().parameter(1), (sum * precision - count) / sd);
    return -sum * precision / 2 - count * (Math.log(sd) + LOG_ROOT_TWO_PI) - logRatios;
  }
}
