package dev.fermiac.internal.exact.graph;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.processor.network.NetworkReader;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** A benchmark network as a factor graph, with its queries and their answers. */
final class ReferenceNetwork {

  final FactorGraph graph;
  final JsonNode queries;
  private final String name;
  private final NetworkFile file;
  private final Map<String, Integer> variables = new HashMap<>();

  ReferenceNetwork(String name) throws IOException, NetworkFormatException {
    this.name = name;
    queries = Reference.json("networks/" + name + ".queries.json").get("queries");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(Reference.file("networks/" + name + ".bif.gz")))) {
      file = NetworkReader.read(name + ".bif", in);
    }
    List<Factor> factors = new ArrayList<>();
    for (int v = 0; v < file.nodes().size(); v++) {
      variables.put(file.nodes().get(v).name(), v);
      NetworkFile.Table table = file.tables().get(v);
      factors.add(
          new Factor(table.scope().toArray(), table.values().stream().map(Math::log).toArray(), v));
    }
    graph =
        new FactorGraph(file.nodes().stream().mapToInt(n -> n.states().size()).toArray(), factors);
  }

  JsonNode query(String query) {
    return Networks.query(name, query).orElseThrow();
  }

  int[] evidence(JsonNode query) {
    int[] evidence = new int[variables.size()];
    Arrays.fill(evidence, -1);
    for (Map.Entry<String, JsonNode> entry : query.get("evidence").properties()) {
      int v = variables.get(entry.getKey());
      evidence[v] = file.nodes().get(v).states().indexOf(entry.getValue().asText());
    }
    return evidence;
  }

  /** Returns the largest distance from the query's marginals, or NaN if there is a NaN. */
  double worstError(JsonNode query, double[][] marginals) {
    double worst = 0;
    for (Map.Entry<String, JsonNode> node : query.get("marginals").properties()) {
      int v = variables.get(node.getKey());
      for (Map.Entry<String, JsonNode> state : node.getValue().properties()) {
        int s = file.nodes().get(v).states().indexOf(state.getKey());
        worst = Math.max(worst, Math.abs(marginals[v][s] - state.getValue().asDouble()));
      }
    }
    return worst;
  }
}
