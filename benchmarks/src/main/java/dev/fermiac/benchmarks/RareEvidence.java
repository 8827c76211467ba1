package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.GuidedImportance;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.testing.Networks;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** The time to a worst marginal error of 0.01 on unlikely evidence, set-up included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = Jvm.VECTOR)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up first
public class RareEvidence {
  private static final double WANTED = 0.01;

  /** Four standard errors then cover the worst of a thousand marginals. */
  private static final GuidedImportance GUIDED =
      guidedImportance().tableLimit(4096).untilError(WANTED / 4).threads(1).seed(1);

  @Param({"alarm", "win95pts", "andes", "pigs"})
  public String network;

  private Sampler<?> sampler;

  @Setup
  public void compile() throws IOException {
    JsonNode query = Jvm.query(network, "rare");
    sampler = Jvm.sampler(network, query);
    double worst =
        Networks.worst(
            sampler.run(GUIDED), query, (estimate, exact) -> Math.abs(estimate.value() - exact));
    if (worst > WANTED) {
      throw new IllegalStateException("the worst error is " + worst);
    }
    // Generous to weighting: this many bring only one standard error down to what is wanted.
    double needed =
        0.25 / (WANTED * WANTED) / query.get("likelihoodWeightingEssFraction").asDouble();
    System.out.printf(
        "worst error %.4f; weighting needs %.3g million samples%n", worst, needed / 1e6);
    Jvm.logNothing();
  }

  @Benchmark
  public double guided() {
    return sampler.run(GUIDED).logEvidence();
  }

  @Benchmark
  public double weightingAMillion() {
    try {
      return sampler.run(likelihoodWeighting().samples(1_000_000).threads(1).seed(1)).logEvidence();
    } catch (NoSampleFittedException e) {
      return 0;
    }
  }
}
