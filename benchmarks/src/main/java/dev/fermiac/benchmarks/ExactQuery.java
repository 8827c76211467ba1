package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.exact;

import dev.fermiac.Query;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** One prepared exact query on ALARM, with all marginals, beside 100 samples of the plain loop. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first
public class ExactQuery {
  private final Map<String, String> evidence = new LinkedHashMap<>();
  private TableLoop loop;
  private Query<?> query;

  @Setup
  public void compile() throws IOException, NetworkFormatException {
    NetworkFile file = Jvm.read("alarm");
    loop = new TableLoop(file);
    loop.observeLeaves(4);
    query = Project.network(Jvm.network("alarm"), Networks.scratchFolder()).prepare(exact());
    for (int node = 0; node < loop.evidence.length; node++) {
      if (loop.evidence[node] >= 0) {
        evidence.put(
            file.nodes().get(node).name(),
            file.nodes().get(node).states().get(loop.evidence[node]));
      }
    }
  }

  @Benchmark
  public double[][] hundredPlainSamples() {
    return loop.run(100);
  }

  @Benchmark
  public double prepared() {
    evidence.forEach(query.clear()::observe);
    return query.run().logEvidence();
  }
}
