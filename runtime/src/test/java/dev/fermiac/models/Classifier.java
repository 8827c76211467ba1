package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A logistic regression on a matrix of predictors. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Classifier(double[][] x, boolean[] y) {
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

  @Observed
  Bool y(int row, double[] beta) {
    double logit = 0;
    for (int k = 0; k < beta.length; k++) {
      logit += x[row][k] * beta[k];
    }
    return Bernoulli.ofLogit(logit);
  }
}
