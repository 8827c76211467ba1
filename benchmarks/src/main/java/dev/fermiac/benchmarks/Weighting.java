package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.likelihoodWeighting;

import dev.fermiac.Query;
import dev.fermiac.Sampler;
import dev.fermiac.processor.network.NetworkFile;
import dev.fermiac.processor.network.NetworkFormatException;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Warmup;

/** Likelihood weighting with four leaves observed and all marginals tallied, per sample. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Weighting.SAMPLES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first
public class Weighting {
  static final int SAMPLES = 1_000_000;
  private static final int OBSERVED = 4;

  @Param({"alarm", "andes"})
  public String network;

  private TableLoop loop;
  private Query<?> fromFile;
  private Query<?> annotated;
  private Query<?> threaded;
  private Floor floor;

  @Setup
  public void compile() throws IOException, NetworkFormatException {
    Path path = Jvm.network(network);
    NetworkFile file = Jvm.read(network);
    loop = new TableLoop(file);
    loop.observeLeaves(OBSERVED);
    var method = likelihoodWeighting().samples(SAMPLES).seed(1);
    Sampler<?> sampler = Project.network(path, Networks.scratchFolder());
    fromFile = sampler.prepare(method);
    threaded = sampler.prepare(method.threads(2));
    floor = new Floor();
    annotated =
        new Project(Networks.scratchFolder())
            .source("Net", Annotated.source(file))
            .compile()
            .sampler("Net")
            .prepare(method);
    for (int node = 0; node < loop.evidence.length; node++) {
      int state = loop.evidence[node];
      if (state >= 0) {
        for (Query<?> query : List.of(fromFile, threaded)) {
          query.observe(file.nodes().get(node).name(), file.nodes().get(node).states().get(state));
        }
        annotated.observe("n" + node, "S" + state);
      }
    }
  }

  @Benchmark
  @OperationsPerInvocation(SAMPLES / 10)
  public double[][] plainLoop() {
    return loop.run(SAMPLES / 10);
  }

  @Benchmark
  public double withoutVector() {
    return fromFile.run().logEvidence();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double withVector() {
    return fromFile.run().logEvidence();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double twoThreads() {
    return threaded.run().logEvidence();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double floor() {
    return floor.weigh(SAMPLES, loop.evidence.length - OBSERVED);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double withVectorAnnotated() {
    return annotated.run().logEvidence();
  }
}
