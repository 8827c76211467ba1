package dev.fermiac.models;

import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;

/** Returns whose variance follows their past. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Garch(double[] y, double firstSd) {
  @Variable
  Real mu() {
    return Flat.real();
  }

  @Variable
  Real alpha0() {
    return Flat.positive();
  }

  @Variable
  Real alpha1() {
    return Beta.of(1, 2);
  }

  @Variable
  Real beta1(double alpha1) {
    return Uniform.of(0, 1 - alpha1);
  }

  @LogDensity
  double fit(double mu, double alpha0, double alpha1, double beta1) {
    double variance = firstSd * firstSd;
    double total = 0;
    for (double value : y) {
      total += Normal.of(mu, Math.sqrt(variance)).logDensity(value);
      variance = alpha0 + alpha1 * (value - mu) * (value - mu) + beta1 * variance;
    }
    return total;
  }
}
