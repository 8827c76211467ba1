package dev.fermiac.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import dev.fermiac.processor.FermiacProcessor;
import dev.fermiac.testing.Networks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * NUTS beside Stan and JAGS, on one thread, as a table. It needs CmdStan, R with rjags, and the
 * project's root as its folder. Fermiac's times include its set-up and its diagnostics, and the
 * peers' include neither.
 */
public final class BesidePeers {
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

  private BesidePeers() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Model | Stan | JAGS | Fermiac | Without vectors | Second core | Over the floor | µs a gradient | First run, s | From source, s | Stan, s |");
    System.out.println("| --- ".repeat(11) + "|");
    DoubleStream.Builder ratios = DoubleStream.builder();
    for (String model : args.length > 0 ? List.of(args) : MODELS.keySet().asList()) {
      ratios.add(row(model));
    }
    System.out.printf(Locale.ROOT, "%nThe median ratio is %.1f.%n", Peers.median(ratios.build()));
  }

  /** Prints one model's row, and returns our ratio to the better peer. */
  private static double row(String model) throws IOException {
    List<JsonNode> reports = Peers.stan(model);
    double stan = Peers.median(reports, "essPerSecond");
    double jags = Peers.median(Peers.jags(model), "essPerSecond");
    double better = Math.max(stan, jags);
    double plain = measure(model, List.of(), "warm")[0];
    double[] vector = measure(model, List.of(Jvm.VECTOR, Jvm.EAGER), "thorough");
    long before = System.nanoTime();
    compile(model);
    double first = measure(model, List.of(), "cold")[0];
    double fromSource = (double) (System.nanoTime() - before) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %,.0f | %,.0f (**%.1f×**) | %.1f× | %.2f× | %.1f× | %.2f | %.2f | %.1f | %.0f |%n",
        model,
        stan,
        jags,
        vector[0],
        vector[0] / better,
        plain / better,
        vector[1],
        vector[2],
        vector[3],
        first,
        fromSource,
        Peers.median(reports, "compileSeconds") + Peers.median(reports, "seconds"));
    return vector[0] / better;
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
            NutsMeasure.class.getName(),
            model,
            mode));
    return Peers.output(tool("java", arguments)).lines().mapToDouble(Double::parseDouble).toArray();
  }
}
