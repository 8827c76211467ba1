package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.nuts;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import dev.fermiac.Gradients;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.processor.FermiacProcessor;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * NUTS beside Stan, on one thread, as rows of a table. It needs R with rstan, and the project's
 * root as its folder. Fermiac's times include its set-up and its diagnostics, and Stan's include
 * neither.
 */
public final class BesideStan {
  /** By reference posterior, the model's class. */
  private static final ImmutableMap<String, String> MODELS =
      ImmutableMap.of(
          "eight_schools",
          "Schools",
          "kidiq",
          "KidIq",
          "radon",
          "Radon",
          "wells",
          "Wells",
          "garch11",
          "Garch",
          "gauss_mix",
          "Mixture",
          "diamonds",
          "Diamonds");

  private BesideStan() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Model | Stan | ESS/s, Stan | Ours | Ratio | With vectors | µs a step, Stan | µs a gradient | With vectors | First run, s | From source, Stan | Ours |");
    for (String model : args.length > 0 ? List.of(args) : MODELS.keySet().asList()) {
      // One run of diamonds takes Stan minutes.
      List<JsonNode> stan = Peers.run(model, "stan", model.equals("diamonds") ? 1 : Peers.SEEDS);
      double theirs = Peers.median(stan, "essPerSecond");
      double[] plain = measure(model, List.of(), "warm");
      double[] vector = measure(model, List.of(Jvm.VECTOR, "-Dfermiac.vector=eager"), "warm");
      long before = System.nanoTime();
      compile(model);
      double first = measure(model, List.of(), "cold")[0];
      double fromSource = (double) (System.nanoTime() - before) / 1e9;
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %,.0f | %,.0f | %.1f | %.1f | %.2f | %.2f | %.2f | %.2f | %.1f | %.1f |%n",
          model,
          stan.get(0).get("version").asText(),
          theirs,
          plain[0],
          plain[0] / theirs,
          vector[0] / theirs,
          Peers.median(stan, "microsPerGradient"),
          plain[1],
          vector[1],
          first,
          Peers.median(stan, "compileSeconds") + Peers.median(stan, "wallSeconds"),
          fromSource);
    }
  }

  private static List<String> tool(String name, List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", name).toString(),
                "-cp",
                System.getProperty("java.class.path")));
    command.addAll(arguments);
    return command;
  }

  private static void compile(String model) throws IOException {
    Peers.output(
        tool(
            "javac",
            List.of(
                "-processor",
                FermiacProcessor.class.getName(),
                "-d",
                Networks.scratchFolder().toString(),
                "runtime/src/test/java/dev/fermiac/models/" + MODELS.get(model) + ".java")));
  }

  private static double[] measure(String model, List<String> flags, String mode)
      throws IOException {
    List<String> arguments = new ArrayList<>(flags);
    arguments.addAll(
        List.of(
            "-Dfermiac.reference=" + System.getProperty("fermiac.reference"),
            Measure.class.getName(),
            model,
            mode));
    return Peers.output(tool("java", arguments)).lines().mapToDouble(Double::parseDouble).toArray();
  }

  /** Our side, in a JVM of its own. */
  public static final class Measure {
    private static final int GRADIENTS = 2000;

    private Measure() {}

    public static void main(String[] args) {
      Sampler<?> sampler = Posteriors.sampler(args[0]);
      var method = nuts().chains(4).warmup(1000).draws(1000).threads(1);
      if (args[1].equals("cold")) {
        System.out.println(Peers.seconds(() -> sampler.run(method.seed(1))));
        return;
      }
      List<String> names =
          Reference.json("posteriors/" + args[0] + "/reference.json")
              .get("parameters")
              .propertyStream()
              .map(entry -> Posteriors.name(entry.getKey()))
              .toList();
      System.out.println(
          Peers.warm(
              seed -> {
                long before = System.nanoTime();
                Posterior<?> posterior = sampler.run(method.seed(seed));
                double seconds = (double) (System.nanoTime() - before) / 1e9;
                return names.stream()
                        .mapToDouble(name -> posterior.convergence(name).bulkEffectiveSampleSize())
                        .min()
                        .orElseThrow()
                    / seconds;
              }));
      Gradients gradients = new Gradients(sampler);
      double[] position = new Random(1).doubles(gradients.dimension, -0.5, 0.5).toArray();
      double[] gradient = new double[position.length];
      Runnable many =
          () ->
              IntStream.range(0, GRADIENTS)
                  .forEach(k -> gradients.density.evaluate(position, gradient));
      System.out.println(
          Peers.median(DoubleStream.generate(() -> Peers.seconds(many)).limit(15))
              / GRADIENTS
              * 1e6);
    }
  }
}
