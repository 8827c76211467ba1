package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.StudentT;

/** Log prices on strongly correlated predictors. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Diamonds(double[][] centred, double[] y) {
  @Plate
  int stone() {
    return y.length;
  }

  @Plate
  int term() {
    return centred[0].length;
  }

  @Variable
  Real b(int term) {
    return Normal.of(0, 1);
  }

  @Variable
  Real intercept() {
    return StudentT.of(3, 8, 10);
  }

  @Variable
  Real sigma() {
    return StudentT.of(3, 0, 10).truncated(0, Double.POSITIVE_INFINITY);
  }

  @Observed
  Real y(int stone, double intercept, double[] b, double sigma) {
    double mean = intercept;
    for (int k = 0; k < b.length; k++) {
      mean += centred[stone][k] * b[k];
    }
    return Normal.of(mean, sigma);
  }
}
