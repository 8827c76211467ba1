package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A linear regression without an intercept, whose coefficients have normal priors. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Regression(double[][] x, double[] y) {
  @Plate
  int row() {
    return y.length;
  }

  @Plate
  int term() {
    return x[0].length;
  }

  @Variable
  Real beta(int term) {
    return Normal.of(0, 10);
  }

  @Variable
  Real sigma() {
    return HalfNormal.of(10);
  }

  @Observed
  Real y(int row, double[] beta, double sigma) {
    double mean = 0;
    for (int k = 0; k < beta.length; k++) {
      mean += x[row][k] * beta[k];
    }
    return Normal.of(mean, sigma);
  }
}
