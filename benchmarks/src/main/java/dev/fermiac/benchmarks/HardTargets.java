package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.tempering;

import dev.fermiac.ChainMethod;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Posteriors;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * Prints what tempering and the automatic choice cost beyond the plain methods, on one thread,
 * warm.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER, "-Djava.util.logging.config.file="})
public class HardTargets {
  private static final int RUNGS = 10;

  private static Sampler<?> sampler(String model) throws IOException {
    return switch (model) {
      case "ising" -> new IsingSampler(new Ising(10, 0.44, 0.05));
      case "alarm", "link" -> Networks.given(model, Networks.query(model, "mild").orElseThrow());
      default -> Posteriors.sampler(model);
    };
  }

  /** Returns the median seconds over five seeds, after two. */
  private static double seconds(Sampler<?> sampler, SamplingMethod<?> method) {
    double[] times =
        IntStream.range(0, 7)
            .mapToDouble(seed -> Peers.seconds(() -> sampler.run(method.threads(1).seed(seed))))
            .toArray();
    Arrays.sort(times, 2, 7);
    return times[4];
  }

  /** Two lengths of run are timed, so that their difference leaves the set-up out. */
  private static double sweep(Sampler<?> sampler, ChainMethod<?> method, int thin) {
    ChainMethod<?> shorter = method.chains(1).warmup(200).draws(100).keepDraws(false);
    return (seconds(sampler, shorter.thin(1 + thin)) - seconds(sampler, shorter)) / (100 * thin);
  }

  @Benchmark
  public void temperingSweep() throws IOException {
    for (String model : List.of("ising", "eight_schools", "kidiq", "alarm")) {
      int thin = model.equals("ising") ? 4 : model.equals("alarm") ? 200 : 30;
      double plain = sweep(sampler(model), gibbs(), RUNGS * thin);
      double rung = sweep(sampler(model), tempering().rungs(RUNGS), thin) / RUNGS;
      System.out.printf(
          Locale.ROOT,
          "%n%s: plain %.3g us, a rung %.3g us, ratio %.2f",
          model,
          1e6 * plain,
          1e6 * rung,
          rung / plain);
    }
  }

  @Benchmark
  public void choosing() throws IOException {
    for (String model :
        List.of(
            "alarm", "link", "eight_schools", "kidiq", "radon", "diamonds", "garch11", "wells")) {
      Sampler<?> sampler = sampler(model);
      String chosen = sampler.run(auto().seed(1)).method();
      double automatic = seconds(sampler, auto());
      double named =
          switch (chosen) {
            case "exact()" ->
                IntStream.range(0, 5)
                    .mapToDouble(k -> Peers.seconds(() -> sampler.run(exact())))
                    .sorted()
                    .toArray()[2];
            case "guidedImportance()" -> seconds(sampler, guidedImportance());
            case "likelihoodWeighting()" -> seconds(sampler, likelihoodWeighting().keepDraws());
            case "nuts()" -> seconds(sampler, nuts());
            default -> throw new IllegalStateException(model + " went to " + chosen);
          };
      System.out.printf(
          Locale.ROOT,
          "%n%s: %s %.1f ms, auto() %.1f ms, ratio %.2f",
          model,
          chosen,
          1e3 * named,
          1e3 * automatic,
          automatic / named);
    }
  }
}
