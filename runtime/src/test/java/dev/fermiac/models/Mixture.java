package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.HalfNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** Two normals, with a label for each point. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Mixture(double[] y) {
  @Plate
  int point() {
    return y.length;
  }

  @Plate
  int part() {
    return 2;
  }

  @Variable
  @Ordered
  Real mu(int part) {
    return Normal.of(0, 2);
  }

  @Variable
  Real sigma(int part) {
    return HalfNormal.of(2);
  }

  @Variable
  Real theta() {
    return Beta.of(5, 5);
  }

  @Variable
  Bool low(int point, double theta) {
    return Bernoulli.of(theta);
  }

  @Observed
  Real y(int point, boolean low, double[] mu, double[] sigma) {
    return low ? Normal.of(mu[0], sigma[0]) : Normal.of(mu[1], sigma[1]);
  }
}
