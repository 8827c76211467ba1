package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** Log earnings by height and sex, with flat priors. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Earnings(double[] logEarn, double[] height, double[] male) {
  @Plate
  int person() {
    return logEarn.length;
  }

  @Plate
  int term() {
    return 4;
  }

  @Variable
  Real beta(int term) {
    return Flat.real();
  }

  @Variable
  Real sigma() {
    return Flat.positive();
  }

  @Observed
  Real logEarn(int person, double[] beta, double sigma) {
    return Normal.of(
        beta[0]
            + beta[1] * height[person]
            + beta[2] * male[person]
            + beta[3] * height[person] * male[person],
        sigma);
  }
}
