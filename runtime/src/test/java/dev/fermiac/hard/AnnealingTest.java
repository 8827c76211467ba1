package dev.fermiac.hard;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.annealing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Annealing;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.testing.Networks;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnealingTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "alarm",
        "asia",
        "barley",
        "child",
        "earthquake",
        "hailfinder",
        "hepar2",
        "insurance",
        "sachs",
        "win95pts"
      })
  void itReachesTheReferenceExplanations(String network) throws IOException {
    for (String name : List.of("mild", "mixed")) {
      JsonNode query = Networks.query(network, name).orElseThrow();
      // Small blocks leave the work to the cooling, which alone does not always solve barley.
      for (Annealing method :
          network.equals("barley")
              ? List.of(annealing())
              : List.of(annealing(), annealing().tableLimit(30))) {
        assertThat(Networks.given(network, query).maximize(method.seed(1)).logDensity())
            .isWithin(1e-6)
            .of(query.get("mpe").get("logJoint").asDouble());
      }
    }
  }

  @Test
  void modesAreOnTheVariablesOwnScale() {
    var best = new Models_PeaksSampler().maximize(annealing().seed(1));
    assertThat(best.warnings()).isEmpty();
    Map.of(
            "scale", 1.0, "share", 0.2, "mix[0]", 1 / 6.0, "mix[2]", 0.5, "count", 5000.0, "edge",
            0.0, "kink", 1.0)
        .forEach(
            (name, mode) ->
                assertWithMessage(name)
                    .that(Double.parseDouble(best.get(name)))
                    .isWithin(0.01)
                    .of(mode));
  }

  @Test
  void itFollowsAValleyWithoutAGradient() {
    var best = new Models_ValleySampler().maximize(annealing().seed(1));
    assertThat(best.logDensity()).isWithin(1e-8).of(0);
    assertThat(best.get(Models_ValleySampler.Y)).isWithin(1e-3).of(1);
  }

  @Test
  void theHighestPeakNeedNotBeTheHeaviest() {
    var best = new Models_TwinsSampler(new Models.Twins(4, 8, 2)).maximize(annealing().seed(1));
    assertThat(best.logDensity()).isWithin(1e-8).of(Math.log(0.3) - 2 * Math.log(2 * Math.PI));
  }

  @Test
  @Tag("slow")
  void aLargeFieldIsOrdered() {
    var best =
        new IsingSampler(new Ising(16, 0.7, 0.01))
            .maximize(annealing().tableLimit(100).restarts(4).seed(1));
    assertThat(best.logDensity()).isWithin(1e-9).of(480 * 0.7 + 2.56);
  }

  @Model
  record Spike() {
    @Variable
    Real x() {
      return Gamma.ofShapeRate(0.5, 1);
    }
  }

  @Test
  void anUnboundedDensityIsReported() {
    assertThat(new AnnealingTest_SpikeSampler().maximize(annealing().seed(1)).warnings().toString())
        .contains("x nears its bound");
  }

  @Test
  void threadsChangeNoBit() {
    assertThat(Models.Pairs.sampler().maximize(annealing().seed(2).threads(1)).toString())
        .isEqualTo(Models.Pairs.sampler().maximize(annealing().seed(2).threads(3)).toString());
  }
}
