package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.InferenceMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PredictionTest {
  private final Readings readings = new Readings(0, new double[] {1, 3, Double.NaN, 2});

  @Test
  void anyMethodsDrawsPredict() {
    double mean = readings.mean(2);
    double sd = readings.sd(2);
    for (InferenceMethod method :
        List.of(
            gibbs().seed(1),
            likelihoodWeighting().keepDraws().seed(1),
            importanceResampling().draws(10_000).seed(1))) {
      var posterior = new ReadingsSampler(readings).run(method);
      assertNear(posterior.estimateSd("y[2]"), Math.hypot(sd, 2), 0.03);
      assertNear(posterior.predictive().estimate("y[0]"), mean, 0.03);
      var predicted =
          posterior.predict(
              new ReadingsSampler(new Readings(0, new double[7])).given("noise", 0.5).prior());
      assertNear(predicted.estimateSd("y[6]"), Math.hypot(sd, 0.5), 0.02);
      assertThat(predicted.toString()).contains("y[6]");
      double[] mu = posterior.draws("mu");
      assertThat(posterior.logLikelihood("y[1]"))
          .usingTolerance(1e-12)
          .containsExactly(Arrays.stream(mu).map(m -> Normal.of(m, 2).logDensity(3)).toArray())
          .inOrder();
    }
  }

  @Test
  void rowsOfNewDataGetTheirOwnLatentValues() {
    var posterior = new SchoolsSampler(Schools.eight()).run(gibbs().seed(1));
    assertNear(posterior.predictive().estimate("y[0]"), 6.21188420, 0.2);
    assertNear(
        posterior.predict(new SchoolsSampler(Schools.eight()).prior()).estimate("y[0]"),
        4.39682071,
        0.2);
    assertRefused(
        InferenceException.class,
        () -> posterior.predict(new SchoolsSampler(Schools.eight())),
        "prior()");
    assertRefused(
        IllegalArgumentException.class, () -> posterior.logLikelihood("mu"), "not an observed");
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Grouped(double[] survey, int[] groupOf, double[] y) {
    @Plate
    int group() {
      return survey.length;
    }

    @Plate
    int row() {
      return y.length;
    }

    @Variable
    Real bias() {
      return Normal.of(0, 10);
    }

    @Variable
    Real level(int group) {
      return Normal.of(0, 10);
    }

    @Observed
    Real survey(int group, double level) {
      return Normal.of(level, 1000);
    }

    @Observed
    Real y(int row, double[] level, double bias) {
      return Normal.of(level[groupOf[row]] + bias, 0.1);
    }
  }

  @Test
  void groupsAndGivenParametersCarryOver() {
    var posterior =
        new PredictionTest_GroupedSampler(
                new Grouped(new double[2], new int[] {0, 1}, new double[] {0, 8}))
            .given("bias", 3)
            .run(gibbs().seed(1));
    var predicted =
        posterior.predict(
            new PredictionTest_GroupedSampler(
                    new Grouped(new double[3], new int[] {1, 2}, new double[2]))
                .prior());
    assertNear(predicted.estimate("y[0]"), 3 + 5 / 1.0001, 0.003);
    assertNear(predicted.estimateSd("y[1]"), 10, 0.1);
    assertNear(posterior.predictive().estimate("y[1]"), 3 + 5 / 1.0001, 0.003);
  }
}
