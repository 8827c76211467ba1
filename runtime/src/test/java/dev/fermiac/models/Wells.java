package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A logistic regression of whether a household changed its well. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Wells(boolean[] switched, double[] distance, double[] arsenic, double[] education) {
  @Plate
  int home() {
    return switched.length;
  }

  @Plate
  int term() {
    return 3;
  }

  @Variable
  Real alpha() {
    return Normal.of(0, 5);
  }

  @Variable
  Real beta(int term) {
    return Normal.of(0, 5);
  }

  @Observed
  Bool switched(int home, double alpha, double[] beta) {
    return Bernoulli.ofLogit(
        alpha
            + beta[0] * distance[home] / 100
            + beta[1] * arsenic[home]
            + beta[2] * education[home] / 4);
  }
}
