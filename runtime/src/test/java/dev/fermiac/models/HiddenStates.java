package dev.fermiac.models;

import dev.fermiac.dsl.Functions;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;

/** A hidden Markov model with two states, summed out by the forward algorithm. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record HiddenStates(double[] y) {
  @Plate
  int state() {
    return 2;
  }

  @Variable
  RealVector theta1() {
    return Dirichlet.of(1, 1);
  }

  @Variable
  RealVector theta2() {
    return Dirichlet.of(1, 1);
  }

  @Variable
  @Ordered
  Real mu(int state) {
    return Normal.of(state == 0 ? 3 : 10, 1).truncated(0, Double.POSITIVE_INFINITY);
  }

  @LogDensity
  double fit(double[] theta1, double[] theta2, double[] mu) {
    double[] belief = {Math.log(0.5), Math.log(0.5)};
    for (double value : y) {
      double first = belief[0] + Normal.of(mu[0], 1).logDensity(value);
      double second = belief[1] + Normal.of(mu[1], 1).logDensity(value);
      for (int k = 0; k < 2; k++) {
        belief[k] = Functions.logSumExp(first + Math.log(theta1[k]), second + Math.log(theta2[k]));
      }
    }
    return Functions.logSumExp(belief);
  }
}
