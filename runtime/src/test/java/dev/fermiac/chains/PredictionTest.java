package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.InferenceMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.distribution.Normal;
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
}
