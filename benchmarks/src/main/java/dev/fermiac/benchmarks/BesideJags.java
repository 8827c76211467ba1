package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.gibbs;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Lists;
import dev.fermiac.Sampler;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Posteriors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * Gibbs sampling beside JAGS, on one thread. It needs R with rjags, and the peers' folder beside
 * the reference one. Fermiac's times include its set-up and its diagnostics, and JAGS's include
 * neither.
 */
public final class BesideJags {

  private static final int SWEEPS = 500_000;

  private BesideJags() {}

  public static void main(String[] args) throws IOException, NetworkFormatException {
    Jvm.logNothing();
    JsonNode query = Jvm.query("alarm", "mild");
    Sampler<?> alarm = Jvm.sampler("alarm", query);
    var sweeping = gibbs().chains(1).warmup(0).draws(SWEEPS).keepDraws(false).threads(1);
    report(
        "alarm, sweeps",
        Peers.warm(seed -> SWEEPS / Peers.seconds(() -> alarm.run(sweeping.seed(seed)))),
        jagsSweeps(Jvm.read("alarm"), query.get("evidence")));
    for (String model : List.of("eight_schools", "kidiq", "radon")) {
      Sampler<?> sampler = Posteriors.sampler(model);
      report(
          model + ", least bulk ESS",
          Peers.warm(seed -> essPerSecond(sampler, seed)),
          Peers.median(Peers.jags(model), "essPerSecond"));
    }
  }

  private static double essPerSecond(Sampler<?> sampler, int seed) {
    long before = System.nanoTime();
    double ess =
        sampler
            .run(gibbs().chains(4).warmup(1000).draws(1000).threads(1).seed(seed))
            .effectiveSampleSize();
    return ess / ((double) (System.nanoTime() - before) / 1e9);
  }

  private static void report(String what, double ours, double jags) {
    System.out.printf(
        Locale.ROOT,
        "%s a second: Fermiac %,.0f, JAGS %,.0f, ratio %.1f%n",
        what,
        ours,
        jags,
        ours / jags);
  }

  /** R fills arrays with the first index fastest, so a table's indices come in reverse. */
  private static double jagsSweeps(NetworkFile network, JsonNode evidence) throws IOException {
    StringJoiner model = new StringJoiner("\n", "model {\n", "\n}");
    StringJoiner data = new StringJoiner(",\n", "list(", ")");
    for (int node = 0; node < network.nodes().size(); node++) {
      NetworkFile.Table table = network.tables().get(node);
      List<Integer> scope = Lists.reverse(table.scope().asList());
      String parents =
          scope.stream().skip(1).map(parent -> ", x" + parent).collect(Collectors.joining());
      String sizes =
          scope.stream()
              .map(each -> "" + network.nodes().get(each).states().size())
              .collect(Collectors.joining(", "));
      model.add("x%d ~ dcat(t%1$d[%s])".formatted(node, parents));
      data.add(
          "t%d = array(c(%s), c(%s))"
              .formatted(
                  node,
                  table.values().stream()
                      .mapToObj(Double::toString)
                      .collect(Collectors.joining(", ")),
                  sizes));
      JsonNode state = evidence.get(network.nodes().get(node).name());
      if (state != null) {
        data.add(
            "x%d = %d"
                .formatted(node, 1 + network.nodes().get(node).states().indexOf(state.asText())));
      }
    }
    String script =
        """
        suppressMessages(library(rjags))
        graph <- jags.model(textConnection("%s"), %s, n.adapt = 0, quiet = TRUE)
        cat(median(replicate(3, 1e5 / system.time(update(graph, 1e5, progress.bar = "none"))[["user.self"]])))
        """;
    Path file =
        Files.writeString(
            Networks.scratchFolder().resolve("alarm.R"), script.formatted(model, data));
    return Double.parseDouble(Peers.output(List.of("Rscript", file.toString())));
  }
}
