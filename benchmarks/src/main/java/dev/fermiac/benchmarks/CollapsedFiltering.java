package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.particleFilter;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Filter;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.models.Switching;
import dev.fermiac.models.SwitchingSampler;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Prints the variance that a Kalman filter in each particle saves on the switching model, at equal
 * time.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
public class CollapsedFiltering {
  private static final int SEEDS = 300;

  /**
   * Returns the seconds, and the mean squared errors of the filtered mean and of the log evidence.
   */
  private static double[] measure(ParticleFiltering method) {
    JsonNode series = Reference.json("series/switching.json");
    double[] y = Posteriors.reals(series, "y");
    double[] means = Posteriors.reals(series, "filteredMean");
    double[] totals = new double[3];
    for (int seed = 0; seed < SEEDS; seed++) {
      Filter<Switching> filter = new SwitchingSampler().filter(method.particles(10_000).seed(seed));
      totals[0] +=
          Peers.seconds(
              () -> {
                for (int t = 0; t < y.length; t++) {
                  totals[1] +=
                      Math.pow(
                          filter.observe(SwitchingSampler.Y, y[t]).step().mean(SwitchingSampler.X)
                              - means[t],
                          2);
                }
              });
      totals[2] +=
          Math.pow(filter.posterior().logEvidence() - series.get("logLikelihood").asDouble(), 2);
    }
    return totals;
  }

  @Benchmark
  public void compare() {
    double[] plain = measure(particleFilter());
    double[] collapsed = measure(particleFilter().collapse());
    double cost = collapsed[0] / plain[0];
    System.out.printf(
        Locale.ROOT,
        "%.2f times as long; at equal time the squared error is %.1f times smaller for the mean, and %.1f for the log evidence%n",
        cost,
        plain[1] / collapsed[1] / cost,
        plain[2] / collapsed[2] / cost);
  }
}
