package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A regression of children's scores on two facts about their mothers. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record KidIq(double[] score, double[] school, double[] iq) {
  @Plate
  int child() {
    return score.length;
  }

  @Plate
  int term() {
    return 3;
  }

  @Variable
  Real beta(int term) {
    return Flat.real();
  }

  @Variable
  Real sigma() {
    return HalfCauchy.of(2.5);
  }

  @Observed
  Real score(int child, double[] beta, double sigma) {
    return Normal.of(beta[0] + beta[1] * school[child] + beta[2] * iq[child], sigma);
  }
}
