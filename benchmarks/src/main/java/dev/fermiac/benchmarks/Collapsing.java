package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.likelihoodWeighting;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.LikelihoodWeighting;
import dev.fermiac.Posterior;
import dev.fermiac.Query;
import dev.fermiac.Sampler;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.*;

/**
 * Likelihood weighting with and without the observed nodes' parents summed out. Set-up prints the
 * mean squared error of the marginals over seeds; times the score, it compares them at equal time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = Jvm.VECTOR)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first
public class Collapsing {
  private static final int SEEDS = 10;

  @Param({"alarm mild", "child rare", "insurance rare"})
  public String problem;

  @Param({"false", "true"})
  public boolean collapsed;

  private Query<?> prepared;

  @Setup
  public void compile() throws IOException, NetworkFormatException {
    String network = problem.substring(0, problem.indexOf(' '));
    JsonNode query = Jvm.query(network, problem.substring(network.length() + 1));
    NetworkFile file = Jvm.read(network);
    String[] parents =
        IntStream.range(0, file.nodes().size())
            .filter(node -> query.get("evidence").has(file.nodes().get(node).name()))
            .flatMap(node -> file.tables().get(node).scope().stream())
            .mapToObj(node -> file.nodes().get(node).name())
            .toArray(String[]::new);
    LikelihoodWeighting plain = likelihoodWeighting().samples(Weighting.SAMPLES).threads(1);
    LikelihoodWeighting method = collapsed ? plain.collapse(parents[0], parents) : plain;
    Sampler<?> sampler = Jvm.sampler(network, query);
    Jvm.logNothing();
    List<Double> squares = new ArrayList<>();
    for (int seed = 0; seed < SEEDS; seed++) {
      Posterior<?> posterior = sampler.run(method.seed(seed));
      for (var node : query.get("marginals").properties()) {
        node.getValue()
            .properties()
            .forEach(
                state ->
                    squares.add(
                        Math.pow(
                            posterior.probability(node.getKey(), state.getKey())
                                - state.getValue().asDouble(),
                            2)));
      }
    }
    System.out.printf(
        "mean squared error %.3g%n",
        squares.stream().mapToDouble(square -> square).average().orElseThrow());
    prepared = sampler.prepare(method.seed(1));
  }

  @Benchmark
  public double run() {
    return prepared.run().logEvidence();
  }
}
