package dev.fermiac.models;

import dev.fermiac.dsl.Input;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** A normal mean with a normal prior, so that everything has a closed form. */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Readings(double priorMean, double[] y) {
  @Plate
  int row() {
    return y.length;
  }

  @Input
  double noise() {
    return 2;
  }

  @Variable
  Real mu() {
    return Normal.of(priorMean, 1);
  }

  @Observed(missing = true)
  Real y(int row, double mu, double noise) {
    return Normal.of(mu, noise);
  }

  public double sd(double noise) {
    return Math.pow(1 + (double) present().count() / (noise * noise), -0.5);
  }

  public double mean(double noise) {
    return priorMean
        + Math.pow(sd(noise) / noise, 2) * present().map(each -> each - priorMean).sum();
  }

  /** By Bayes's rule at the prior mean: likelihood times prior over posterior. */
  public double logEvidence(double noise) {
    return present().map(Normal.of(priorMean, noise)::logDensity).sum()
        + Normal.of(0, 1).logDensity(0)
        - Normal.of(mean(noise), sd(noise)).logDensity(priorMean);
  }

  private DoubleStream present() {
    return Arrays.stream(y).filter(each -> !Double.isNaN(each));
  }
}
