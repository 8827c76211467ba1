package dev.fermiac.processor.network;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ReferenceFilesTest {
  @TestFactory
  Stream<DynamicTest> formats() throws IOException {
    return json("formats/expected.json").properties().stream()
        .map(entry -> dynamicTest(entry.getKey(), () -> check(entry.getKey(), entry.getValue())));
  }

  private static void check(String name, JsonNode expected) throws Exception {
    if (expected.has("refuse")) {
      String cause = expected.get("refuse").asText();
      assertThat(assertThrows(NetworkFormatException.class, () -> read("formats/" + name)))
          .hasMessageThat()
          .containsMatch(
              name + ":\\d+: .*" + (cause.contains("continuous") ? "continuous" : "influence"));
      return;
    }
    NetworkFile network = read("formats/" + name);
    assertThat(network.nodes()).hasSize(expected.get("nodes").asInt());
    assertThat(network.directed()).isEqualTo(!expected.has("logZ"));
    checkMarginals(network, expected.get("marginals"), 5);
    if (expected.has("logZ")) {
      assertThat(Math.log(Elimination.sum(new Elimination(network).weights(0))))
          .isWithin(1e-8)
          .of(expected.get("logZ").asDouble());
    } else {
      assertThat(network.note().isPresent())
          .isEqualTo(expected.get("maxRowSumDeviation").asDouble() > 1.5e-6);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alarm", "andes", "asia", "barley", "child", "diabetes", "earthquake", "hailfinder",
        "hepar2", "insurance", "link", "munin", "pathfinder", "pigs", "sachs", "win95pts"
      })
  void networks(String name) throws Exception {
    JsonNode expected = json("networks/" + name + ".queries.json");
    NetworkFile network = read("networks/" + name + ".bif.gz");
    assertThat(network.nodes()).hasSize(expected.get("nodes").asInt());
    assertThat(network.note()).isEmpty();
    JsonNode prior = expected.get("queries").get(0);
    assertThat(prior.get("name").asText()).isEqualTo("prior");
    checkMarginals(network, prior.get("marginals"), network.nodes().size() < 100 ? 12 : 3);
  }

  private static void checkMarginals(NetworkFile network, JsonNode marginals, int most) {
    List<String> names = network.nodes().stream().map(NetworkFile.Node::name).toList();
    assertThat(marginals.size()).isGreaterThan(0);
    for (Map.Entry<String, JsonNode> entry : marginals.properties().stream().limit(most).toList()) {
      int node = names.indexOf(entry.getKey());
      List<String> states = network.nodes().get(node).states();
      assertThat(states).hasSize(entry.getValue().size());
      double[] weights = new Elimination(network).weights(node);
      double total = network.directed() ? 1 : Elimination.sum(weights);
      for (int i = 0; i < weights.length; i++) {
        assertWithMessage("%s = %s", entry.getKey(), states.get(i))
            .that(weights[i] / total)
            .isWithin(1e-10)
            .of(entry.getValue().get(states.get(i)).asDouble());
      }
    }
  }

  private static NetworkFile read(String name) throws IOException, NetworkFormatException {
    try (InputStream in = Files.newInputStream(file(name))) {
      return NetworkReader.read(name, in);
    }
  }

  private static JsonNode json(String name) throws IOException {
    return new ObjectMapper().readTree(file(name).toFile());
  }

  private static Path file(String name) {
    String folder = System.getProperty("fermiac.reference", "");
    assumeFalse(folder.isBlank(), "needs the reference files: pass -Dfermiac.reference=FOLDER");
    return Path.of(folder, name);
  }
}
