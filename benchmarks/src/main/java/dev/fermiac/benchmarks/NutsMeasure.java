package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Gradients;
import dev.fermiac.NoUTurnSampling;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianSampler;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Our side of {@link BesidePeers}, in a JVM of its own. It prints one number on each line. */
public final class NutsMeasure {
  private static final int CHAINS = 4;
  private static final int DRAWS = 1000;
  private static final int GRADIENTS = 2000;
  private static final NoUTurnSampling METHOD =
      nuts().chains(CHAINS).warmup(DRAWS).draws(DRAWS).threads(1);

  private NutsMeasure() {}

  /** Takes a reference posterior, and one of cold, warm and thorough. */
  public static void main(String[] args) {
    Sampler<?> sampler = Posteriors.sampler(args[0]);
    if (args[1].equals("cold")) {
      System.out.println(Peers.seconds(() -> sampler.run(METHOD.seed(1))));
      return;
    }
    List<String> names =
        Reference.json("posteriors/" + args[0] + "/reference.json")
            .get("parameters")
            .propertyStream()
            .map(entry -> Posteriors.name(entry.getKey()))
            .toList();
    System.out.println(Peers.warm(seed -> essPerSecond(sampler, names, seed)));
    if (args[1].equals("thorough")) {
      double two =
          Peers.warm(seed -> Peers.seconds(() -> sampler.run(METHOD.threads(2).seed(seed))));
      double one =
          Peers.median(
              IntStream.rangeClosed(1, Peers.SEEDS)
                  .mapToDouble(seed -> Peers.seconds(() -> sampler.run(METHOD.seed(seed)))));
      Gradients gradients = new Gradients(sampler);
      double each = secondsAGradient(gradients);
      System.out.println(one / two);
      System.out.println(one / (each * (double) gradientsInARun(gradients)));
      System.out.println(1e6 * each);
    }
  }

  private static double essPerSecond(Sampler<?> sampler, List<String> names, int seed) {
    long before = System.nanoTime();
    Posterior<?> posterior = sampler.run(METHOD.seed(seed));
    double seconds = (double) (System.nanoTime() - before) / 1e9;
    return names.stream()
            .mapToDouble(name -> posterior.convergence(name).bulkEffectiveSampleSize())
            .min()
            .orElseThrow()
        / seconds;
  }

  private static double secondsAGradient(Gradients gradients) {
    double[] position = new Random(1).doubles(gradients.dimension, -0.5, 0.5).toArray();
    double[] gradient = new double[position.length];
    Runnable many =
        () ->
            IntStream.range(0, GRADIENTS)
                .forEach(k -> gradients.density.evaluate(position, gradient));
    return Peers.median(DoubleStream.generate(() -> Peers.seconds(many)).limit(15)) / GRADIENTS;
  }

  /** Counts them in chains of the same length, driven by hand. */
  private static long gradientsInARun(Gradients gradients) {
    long[] count = {0};
    for (int chain = 0; chain < CHAINS; chain++) {
      HamiltonianSampler dynamics =
          new HamiltonianSampler(
              (position, gradient) -> {
                count[0]++;
                return gradients.density.evaluate(position, gradient);
              },
              gradients.dimension,
              HamiltonianOptions.NUTS,
              DRAWS,
              new Rng(1, chain));
      dynamics.refresh();
      dynamics.begin();
      for (int k = 0; k < 2 * DRAWS; k++) {
        dynamics.transition(k < DRAWS);
      }
    }
    return count[0];
  }
}
