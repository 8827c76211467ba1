package dev.fermiac.benchmarks;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Weighting and filtering beside plain Java loops, as a table. */
public final class BesideLoops {
  private BesideLoops() {}

  public static void main(String[] args) throws RunnerException {
    System.out.println(
        "| Work, in ns | Baseline | Fermiac | Without vectors | Second core | Floor |");
    System.out.println("| --- ".repeat(6) + "|");
    for (String network : List.of("alarm", "andes")) {
      row(
          "a weighted sample of " + network.toUpperCase(Locale.ROOT),
          Weighting.class,
          "plainLoop",
          "network",
          network,
          1);
    }
    for (int particles : List.of(10_000, 1_000_000)) {
      row(
          String.format(Locale.ROOT, "a step of one of %,d particles", particles),
          Filtering.class,
          "objects",
          "particles",
          "" + particles,
          1000.0 / particles);
    }
  }

  private static void row(
      String work,
      Class<?> benchmark,
      String baseline,
      String parameter,
      String value,
      double toNanos)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(
                benchmark.getName()
                    + "\\.("
                    + baseline
                    + "|withVector|withoutVector|twoThreads|floor)$")
            .param(parameter, value)
            .param("resampleBelow", "0.5")
            .jvmArgsPrepend("-Dfermiac.reference=" + System.getProperty("fermiac.reference"))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT);
    ToDoubleFunction<String> nanos = scores(new Runner(options.build()).run(), toNanos);
    double theirs = nanos.applyAsDouble(baseline);
    double ours = nanos.applyAsDouble("withVector");
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.1f | %.1f (**%.1f×**) | %.1f× | %.2f× | %.1f (%.1f× below) |%n",
        work,
        theirs,
        ours,
        theirs / ours,
        theirs / nanos.applyAsDouble("withoutVector"),
        ours / nanos.applyAsDouble("twoThreads"),
        nanos.applyAsDouble("floor"),
        ours / nanos.applyAsDouble("floor"));
  }

  private static ToDoubleFunction<String> scores(Collection<RunResult> results, double toNanos) {
    return method ->
        toNanos
            * results.stream()
                .filter(result -> result.getParams().getBenchmark().endsWith("." + method))
                .findFirst()
                .orElseThrow()
                .getPrimaryResult()
                .getScore();
  }
}
