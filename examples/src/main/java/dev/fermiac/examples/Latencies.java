package dev.fermiac.examples;

import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.examples.LatenciesSampler.MEAN;
import static dev.fermiac.examples.LatenciesSampler.SHARE;

import dev.fermiac.Posterior;
import dev.fermiac.ProgressListener;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How many requests miss the cache, and what does a miss cost? Only the timings are known: a
 * mixture.
 */
@Model
@SuppressWarnings("ArrayRecordComponent")
public record Latencies(double[] millis) {
  @Plate
  int request() {
    return millis.length;
  }

  /** A hit, and a miss. */
  @Plate
  int outcome() {
    return 2;
  }

  @Variable
  RealVector share() {
    return Dirichlet.of(1, 1);
  }

  /** The order makes the faster component the hit, in every chain. */
  @Ordered
  @Variable
  Real mean(int outcome) {
    return Normal.of(30, 20);
  }

  @Variable
  Real variance(int outcome) {
    return InverseGamma.of(2, 20);
  }

  @Variable
  Int kind(int request, double[] share) {
    return Categorical.of(share);
  }

  @Observed
  Real millis(int request, int kind, double[] mean, double[] variance) {
    return Normal.of(mean[kind], Math.sqrt(variance[kind]));
  }

  /** Simulates 300 requests, of which every fourth misses. */
  static double[] timings() {
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, 300)
        .mapToDouble(i -> i % 4 == 0 ? random.nextGaussian(45, 6) : random.nextGaussian(12, 2))
        .toArray();
  }

  static Posterior<Latencies> infer() {
    return new LatenciesSampler(new Latencies(timings()))
        .run(gibbs().seed(1).progress(ProgressListener.console()));
  }

  public static void main(String[] args) {
    Posterior<Latencies> posterior = infer();
    System.out.println("share of misses: " + posterior.estimate(SHARE.at(1)));
    System.out.println("a hit takes:     " + posterior.estimate(MEAN.at(0)));
    System.out.println("a miss takes:    " + posterior.estimate(MEAN.at(1)));
    posterior.updates().forEach((name, update) -> System.out.println(name + ": " + update));
  }
}
