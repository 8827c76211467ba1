package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A trend in temperature, on years that are far from centred. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Summers(
    double[] x, double[] y, double alphaMean, double alphaSd, double betaMean, double betaSd) {
  @Plate
  int year() {
    return y.length;
  }

  @Variable
  Real alpha() {
    return Normal.of(alphaMean, alphaSd);
  }

  @Variable
  Real beta() {
    return Normal.of(betaMean, betaSd);
  }

  @Variable
  Real sigma() {
    return Flat.positive();
  }

  @Observed
  Real y(int year, double alpha, double beta, double sigma) {
    return Normal.of(alpha + beta * x[year], sigma);
  }
}
