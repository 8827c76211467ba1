package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.testing.Checks.*;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceChainsTest {
  /** Sweeps for each draw, where entries near 0.01 make a network mix slowly. */
  private static final Map<String, Integer> SLOW = Map.of("alarm", 30, "win95pts", 10, "andes", 5);

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#MODEST")
  void gibbsAnswersTheMildQuery(String network) throws IOException {
    JsonNode query = Networks.query(network, "mild").orElseThrow();
    var posterior =
        Networks.given(network, query)
            .run(gibbs().draws(10_000).thin(SLOW.getOrDefault(network, 1)).seed(1));
    assertThat(Networks.worst(posterior, query, Networks::inErrors)).isLessThan(5);
    assertThat(Networks.worst(posterior, query, (estimate, exact) -> estimate.standardError()))
        .isLessThan(0.02);
    assertThat(posterior.warnings()).isEmpty();
  }

  @Test
  void fieldsAreRightOrFlagged() {
    for (JsonNode field : Reference.json("fields.json").get("cases")) {
      int side = field.get("rows").asInt();
      double coupling = field.get("J").asDouble();
      var method = gibbs().draws(coupling == 0.44 ? 10_000 : 2500).keepDraws(side == 4).seed(1);
      var posterior =
          new IsingSampler(new Ising(side, coupling, field.get("h").asDouble())).run(method);
      // At 0.7 a chain stays in one mode, unless a field over many sites leaves only one to find.
      if (coupling < 0.7
          || (posterior.warnings().isEmpty() && side * side * field.get("h").asDouble() > 1)) {
        assertNear(
            posterior.estimate("up[0]", "true"), field.get("cornerUpProbability").asDouble(), 0.03);
      } else {
        assertWithMessage("%s", field).that(posterior.warnings()).isNotEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"eight_schools", "kidiq", "radon"})
  void posteriorsMatch(String name) {
    Posteriors.assertMatches(name, Posteriors.sampler(name).run(gibbs().seed(1)));
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.testing.Posteriors#names")
  void nutsMatches(String name) {
    Posteriors.assertMatches(name, Posteriors.sampler(name).run(nuts().seed(1)));
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Coal(double[] y) {
    @Plate
    int year() {
      return y.length;
    }

    @Variable
    Int change() {
      return UniformInt.of(1, y.length - 1);
    }

    @Variable
    Real early() {
      return Gamma.ofShapeRate(2, 1.5);
    }

    @Variable
    Real late() {
      return Gamma.ofShapeRate(2, 1.5);
    }

    @Observed
    Int y(int year, int change, double early, double late) {
      return Poisson.of(year < change ? early : late);
    }
  }

  @Test
  void theChangePointMatches() {
    JsonNode coal = Reference.json("series/coal.json");
    JsonNode exact = coal.get("singleChangePoint");
    var posterior =
        new ReferenceChainsTest_CoalSampler(new Coal(Posteriors.reals(coal, "y")))
            .run(gibbs().warmup(200).draws(1000).seed(1));
    assertThat(posterior.updates().get("early")).startsWith("exact");
    assertNear(
        posterior.estimate("change", "41"),
        exact.get("changeProbability").get(41).asDouble(),
        0.01);
    assertNear(posterior.estimate("early"), exact.get("earlyRate").get("mean").asDouble(), 0.01);
    assertNear(posterior.estimateSd("late"), exact.get("lateRate").get("sd").asDouble(), 0.01);
  }
}
