package dev.fermiac.models;

import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.HalfCauchy;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;

/** A series, given its first values. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Autoregression(int order, double[] series, double[] later) {
  @Plate
  int time() {
    return later.length;
  }

  @Plate
  int lag() {
    return order;
  }

  @Variable
  Real alpha() {
    return Normal.of(0, 10);
  }

  @Variable
  Real beta(int lag) {
    return Normal.of(0, 10);
  }

  @Variable
  Real sigma() {
    return HalfCauchy.of(2.5);
  }

  @Observed
  Real later(int time, double alpha, double[] beta, double sigma) {
    double mean = alpha;
    for (int k = 0; k < order; k++) {
      mean += beta[k] * series[time + order - 1 - k];
    }
    return Normal.of(mean, sigma);
  }
}
