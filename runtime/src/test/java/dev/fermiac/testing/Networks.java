package dev.fermiac.testing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;

/** The reference networks, each compiled once, and their queries. */
public final class Networks {
  public static final List<String> MODEST =
      List.of(
          "asia",
          "earthquake",
          "sachs",
          "child",
          "alarm",
          "insurance",
          "hailfinder",
          "hepar2",
          "win95pts",
          "andes",
          "pigs");
  private static final List<String> LARGE =
      List.of("pathfinder", "link", "munin", "barley", "diabetes");
  public static final List<String> ALL = Stream.concat(MODEST.stream(), LARGE.stream()).toList();

  private static final Map<String, Sampler<?>> compiled = new HashMap<>();

  private Networks() {}

  public static synchronized Sampler<?> sampler(String name) throws IOException {
    if (!compiled.containsKey(name)) {
      Path file = Reference.file("networks/" + name + ".bif.gz");
      compiled.put(name, Project.network(file, scratchFolder()));
    }
    return compiled.get(name);
  }

  /** Returns a new folder that the build's clean-up will remove. */
  public static Path scratchFolder() throws IOException {
    return Files.createTempDirectory(
        Files.createDirectories(Path.of("target", "compiled")), "model");
  }

  public static Optional<JsonNode> query(String network, String name) {
    for (JsonNode query : Reference.json("networks/" + network + ".queries.json").get("queries")) {
      if (query.get("name").asText().equals(name)) {
        return Optional.of(query);
      }
    }
    return Optional.empty();
  }

  public static Sampler<?> given(String network, JsonNode query) throws IOException {
    return given(sampler(network), query);
  }

  public static Sampler<?> given(Sampler<?> sampler, JsonNode query) {
    for (var observation : query.get("evidence").properties()) {
      sampler = sampler.given(observation.getKey(), observation.getValue().asText());
    }
    return sampler;
  }

  /** Returns the largest value, over a query's marginals, of a function of estimate and truth. */
  public static double worst(
      Posterior<?> posterior, JsonNode query, ToDoubleBiFunction<Estimate, Double> measure) {
    double worst = 0;
    for (var node : query.get("marginals").properties()) {
      for (var state : node.getValue().properties()) {
        worst =
            Math.max(
                worst,
                measure.applyAsDouble(
                    posterior.estimate(node.getKey(), state.getKey()),
                    state.getValue().asDouble()));
      }
    }
    return worst;
  }

  public static double inErrors(Estimate estimate, double exact) {
    return Math.abs(estimate.value() - exact) / (estimate.standardError() + 1e-12);
  }
}
