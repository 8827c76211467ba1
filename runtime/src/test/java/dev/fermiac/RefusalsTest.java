package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import org.junit.jupiter.api.Test;

/** An error names its cause. */
class RefusalsTest {
  private final Sampler<Sprinkler> wet = new SprinklerSampler().given(WET, true);
  private final Readings readings = new Readings(0, new double[] {1, 3, 2});

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Faulty(double[] y, double[] rate) {
    @Plate
    int i() {
      return rate.length;
    }

    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int i, double x) {
      return Exponential.ofRate(rate[i] * Math.exp(x));
    }

    @LogDensity
    double odd(double x) {
      return rate.length == 1 ? Math.log(x) : 0;
    }
  }

  private static Posterior<Faulty> faulty(double[] y, double... rate) {
    return new RefusalsTest_FaultySampler(new Faulty(y, rate))
        .run(likelihoodWeighting().samples(1000));
  }

  @Test
  void badDataAreNamed() {
    assertRefused(
        InferenceException.class,
        () -> faulty(new double[] {1, 1}, 1, -2),
        "y[1]: Exponential rate must be positive, was -");
    assertRefused(
        ImpossibleEvidenceException.class,
        () -> faulty(new double[] {1, -1}, 1, 1),
        "y[1] = -1",
        "Exponential");
    assertRefused(
        InferenceException.class,
        () -> faulty(new double[] {1}, 1),
        "odd: the log density is NaN at x = -");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[] {1, Double.NaN}, 1, 1),
        "y[1] is NaN",
        "missing = true");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[] {1, 1 / 0.0}, 1, 1),
        "y[1]",
        "finite");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[3], 1, 1),
        "y has 3 values",
        "plate i has size 2");
    assertRefused(IllegalArgumentException.class, () -> faulty(null, 1, 1), "y is null");
  }

  @Test
  void badQueriesAreExplained() {
    var posterior = new ReadingsSampler(readings).run(likelihoodWeighting().samples(1000));
    assertRefused(IllegalStateException.class, () -> posterior.quantile(MU, 0.5), "keepDraws()");
    assertRefused(
        IllegalArgumentException.class, () -> posterior.mean(Y.at(3)), "y[3] does not exist");
    assertRefused(IllegalArgumentException.class, () -> posterior.mean("y"), "y[0]");
    assertRefused(
        IllegalArgumentException.class, () -> wet.given("sky", "foggy"), "CLEAR, CLOUDY, STORMY");
    assertRefused(IllegalArgumentException.class, () -> wet.given("causes", "1.5"), "integer");
    assertRefused(
        IllegalArgumentException.class, () -> forward().samples(0), "samples must be positive");
    assertRefused(
        InferenceException.class,
        () -> wet.run(importance().samples(1L << 40).keepDraws()),
        "memory");
    assertThat(posterior.mean(" Y[1] ")).isEqualTo(3);
    assertThat(wet.given(" SKY", "stormy ").run().probability("Rain", "TRUE")).isEqualTo(1);
  }

  @Test
  void waitingForAnErrorEndsOnImpossibleEvidence() {
    assertThrows(
        ImpossibleEvidenceException.class,
        () -> wet.given(CAUSES, 3).run(likelihoodWeighting().untilError(0.01)));
  }
}
