package dev.fermiac.models;

import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** Rubin's eight schools. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Schools(double[] y, double[] sigma) {
  public static Schools eight() {
    return new Schools(
        new double[] {28, 8, -3, 7, -1, 1, 18, 12}, new double[] {15, 10, 16, 11, 9, 11, 10, 18});
  }

  @Plate
  int school() {
    return y.length;
  }

  @Variable
  Real mu() {
    return Normal.of(0, 5);
  }

  @Variable
  Real tau() {
    return HalfCauchy.of(5);
  }

  @Variable
  Real offset(int school) {
    return Normal.of(0, 1);
  }

  @Derived
  double theta(int school, double mu, double tau, double offset) {
    return mu + tau * offset;
  }

  @Observed
  Real y(int school, double theta) {
    return Normal.of(theta, sigma[school]);
  }
}
