package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ReferenceNetworksTest {

  private static double distance(Estimate estimate, double exact) {
    return Math.abs(estimate.value() - exact);
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void exactMatchesEveryQuery(String network) throws IOException {
    for (JsonNode query : Reference.json("networks/" + network + ".queries.json").get("queries")) {
      Sampler<?> sampler = Networks.given(network, query);
      if (query.get("logEvidence").isNull()) {
        for (InferenceMethod method :
            List.of(
                exact(), guidedImportance().samples(1000), likelihoodWeighting().samples(1000))) {
          assertThrows(
              ImpossibleEvidenceException.class, () -> sampler.run(method), method.toString());
        }
        continue;
      }
      var posterior = sampler.run(exact());
      assertThat(Networks.worst(posterior, query, ReferenceNetworksTest::distance))
          .isLessThan(1e-9);
      assertThat(posterior.logEvidence()).isWithin(1e-9).of(query.get("logEvidence").asDouble());
      if (query.has("mpe")) {
        assertThat(sampler.maximize(exact()).logDensity())
            .isWithin(1e-9)
            .of(query.get("mpe").get("logJoint").asDouble());
      }
    }
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void guidedImportanceAnswersTheRareQuery(String network) throws IOException {
    JsonNode query = Networks.query(network, "rare").orElseThrow();
    Sampler<?> sampler = Networks.given(network, query);
    boolean wide = network.equals("barley") || network.equals("diabetes");
    var small = guidedImportance().tableLimit(4096).samples(wide ? 100_000 : 1_000_000).seed(1);
    var posterior = sampler.run(wide ? guidedImportance().seed(1) : small);
    assertThat(Networks.worst(posterior, query, ReferenceNetworksTest::distance)).isLessThan(0.02);
    assertRightOrFlagged(posterior, query);
    if (wide) {
      try {
        assertRightOrFlagged(sampler.run(small), query);
      } catch (NoSampleFittedException e) {
        assertThat(e).hasMessageThat().contains("tableLimit");
      }
    }
  }

  private static void assertRightOrFlagged(Posterior<?> posterior, JsonNode query) {
    if (posterior.warnings().isEmpty()) {
      assertThat(Networks.worst(posterior, query, Networks::inErrors)).isLessThan(5.5);
    }
  }

  @Test
  void everyFormatGivesItsAnswerOrItsRefusal() throws IOException {
    for (var entry : Reference.json("formats/expected.json").properties()) {
      Path file = Reference.file("formats/" + entry.getKey());
      JsonNode expected = entry.getValue();
      if (expected.has("refuse")) {
        assertThat(
                assertThrows(
                    AssertionError.class, () -> Project.network(file, Networks.scratchFolder())))
            .hasMessageThat()
            .containsMatch(entry.getKey() + ":\\d+: ");
        continue;
      }
      var prior = Project.network(file, Networks.scratchFolder()).run(exact());
      assertWithMessage(entry.getKey())
          .that(Networks.worst(prior, expected, ReferenceNetworksTest::distance))
          .isLessThan(1e-9);
      assertThat(prior.logEvidence()).isWithin(1e-9).of(expected.path("logZ").asDouble(0));
    }
  }

  @Test
  @Tag("slow")
  void aChainOfThreeThousandNodesCompiles(@TempDir Path folder) throws IOException {
    StringBuilder bif =
        new StringBuilder(
            "network chain {} variable n0 { type discrete [2] { a, b }; } probability (n0) { table 1, 0; }\n");
    for (int i = 1; i < 3000; i++) {
      bif.append(
          "variable n%d { type discrete [2] { a, b }; } probability (n%1$d | n%d) { (a) 0.999, 0.001; (b) 0, 1; }\n"
              .formatted(i, i - 1));
    }
    var chain = Project.network(Files.writeString(folder.resolve("chain.bif"), bif), folder);
    assertThat(chain.run(exact()).probability("n2999", "a"))
        .isWithin(1e-12)
        .of(Math.pow(0.999, 2999));
  }
}
