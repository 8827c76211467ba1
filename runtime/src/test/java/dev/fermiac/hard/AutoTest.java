package dev.fermiac.hard;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.testing.Checks.assertNear;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Functions;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.StudentT;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoTest {

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void everyReferenceQueryIsRight(String network) throws IOException {
    for (JsonNode query : Reference.json("networks/" + network + ".queries.json").get("queries")) {
      if (query.has("marginals")) {
        var posterior = Networks.given(network, query).run(auto().seed(1));
        assertWithMessage(posterior.method()).that(posterior.warnings()).isEmpty();
        assertWithMessage(posterior.method())
            .that(
                Networks.worst(
                    posterior,
                    query,
                    (estimate, exact) ->
                        Math.abs(estimate.value() - exact) - 5 * estimate.standardError()))
            .isLessThan(1e-5);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dev.fermiac.testing.Posteriors#names")
  void everyReferencePosteriorIsRight(String name) {
    var posterior = Posteriors.sampler(name).run(auto().seed(1));
    assertWithMessage("%s", posterior.reason())
        .that(posterior.method())
        .isAnyOf("nuts()", "likelihoodWeighting()");
    Posteriors.assertMatches(name, posterior);
  }

  /** A small mode far out, which chains that start near zero never find. */
  @Model
  record Remote() {
    @Variable
    Real x() {
      return Flat.real();
    }

    @Derived
    boolean far(double x) {
      return x > 100;
    }

    @LogDensity
    double shape(double x) {
      return Functions.logSumExp(
          Math.log(0.6) + Normal.of(0, 1).logDensity(x),
          Math.log(0.4) + Normal.of(200, 1).logDensity(x));
    }
  }

  @Test
  void aModeThatAllChainsMissIsFound() {
    assertThat(new AutoTest_RemoteSampler().run(nuts().seed(1)).probability("far", "true"))
        .isEqualTo(0);
    var posterior = new AutoTest_RemoteSampler().run(auto().seed(1));
    assertThat(posterior.method()).isEqualTo("tempering()");
    assertThat(posterior.toString()).contains("OTHER_MODES");
    assertNear(posterior.estimate("far", "true"), 0.4, 0.02);
  }

  @Test
  void chainsThatDisagreeLeadToTempering() {
    var posterior = new Models_TwinsSampler(new Models.Twins(3, 5, 1)).run(auto().seed(1));
    assertThat(posterior.method()).isEqualTo("tempering()");
    assertNear(posterior.estimate("right", "true"), 0.7, 0.01);
  }

  @Test
  void itSaysWhatItChose() {
    var field = new IsingSampler(new Ising(10, 0.7, 0.05)).run();
    assertThat(field.method()).isEqualTo("exact()");
    assertThat(field.toString()).contains("chosen because " + field.reason().orElseThrow());
    assertThat(new Models_ValleySampler().run(auto().seed(1)).method())
        .isAnyOf("gibbs()", "tempering()");
    assertThat(new Models_PeaksSampler().run(auto().seed(1)).method()).isEqualTo("forward()");
    assertThat(new Models_SourcesSampler(new Models.Sources(3)).run(auto().seed(1)).method())
        .isEqualTo("reversibleJump()");
    assertThat(Models.Line.sampler().run(nuts()).reason()).isEmpty();
  }

  /** Either the value or its noise is an outlier, with equal chances. */
  @Model
  record Outlier() {
    @Variable
    Real x() {
      return StudentT.of(3, 0, 1);
    }

    @Derived
    boolean far(double x) {
      return x > 500;
    }

    @Variable
    Real y(double x) {
      return StudentT.of(3, x, 1);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aModeAtTheDataIsFound(int seed) {
    assertNear(
        new AutoTest_OutlierSampler()
            .given("y", 1000)
            .run(auto().seed(seed))
            .estimate("far", "true"),
        0.5,
        0.05);
  }

  @Model
  record Window() {
    @Plate
    int point() {
      return 3;
    }

    @Variable
    Real low() {
      return Normal.of(0, 100);
    }

    @Variable
    Real y(int point, double low) {
      return Uniform.of(low, low + 1);
    }
  }

  @Test
  @Tag("slow")
  void aNarrowWindowIsFound() {
    assertNear(
        new AutoTest_WindowSampler()
            .given(AutoTest_WindowSampler.Y, new double[] {20.01, 20.5, 20.99})
            .run(auto().seed(1))
            .estimate("low"),
        20,
        0.001);
  }
}
