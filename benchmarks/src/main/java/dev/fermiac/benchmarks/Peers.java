package dev.fermiac.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs other samplers, from the peers' folder beside the reference one, and times ours alike. */
final class Peers {
  static final int SEEDS = 5;

  /** A slow peer gets no further seeds after so many seconds of sampling. */
  private static final double PATIENCE = 20;

  private Peers() {}

  /** Returns CmdStan's report for each seed. The variable CMDSTAN must name its folder. */
  static List<JsonNode> stan(String model) throws IOException {
    return reports(List.of("python3", "-B", script("cmdstan.py"), model));
  }

  /** Returns JAGS's report for each seed. */
  static List<JsonNode> jags(String model) throws IOException {
    return reports(List.of("Rscript", script("run.R"), model, "jags"));
  }

  private static String script(String name) {
    return Path.of(System.getProperty("fermiac.reference"))
        .resolveSibling("peers/" + name)
        .toString();
  }

  private static List<JsonNode> reports(List<String> command) throws IOException {
    List<JsonNode> reports = new ArrayList<>();
    double seconds = 0;
    for (int seed = 1; seed <= SEEDS && seconds < PATIENCE; seed++) {
      List<String> seeded = new ArrayList<>(command);
      seeded.add(Integer.toString(seed));
      JsonNode report = new ObjectMapper().readTree(output(seeded));
      reports.add(report);
      seconds += report.get("seconds").asDouble();
    }
    return reports;
  }

  static double median(List<JsonNode> reports, String field) {
    return median(reports.stream().mapToDouble(report -> report.get(field).asDouble()));
  }

  static double median(DoubleStream values) {
    double[] sorted = values.sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** Returns the median of a measure over the seeds, after some seconds of other runs. */
  static double warm(IntToDoubleFunction measure) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    DoubleStream.generate(() -> measure.applyAsDouble(0))
        .takeWhile(unused -> System.nanoTime() < end)
        .forEach(unused -> {});
    return median(IntStream.rangeClosed(1, SEEDS).mapToDouble(measure));
  }

  static double seconds(Runnable work) {
    long before = System.nanoTime();
    work.run();
    return (double) (System.nanoTime() - before) / 1e9;
  }

  static String output(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(command.get(0) + " failed, as it says above: " + command);
    }
    return output;
  }
}
