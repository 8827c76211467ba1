package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.likelihoodWeighting;

import dev.fermiac.Query;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** Likelihood weighting on the eight schools, with two moments of all 18 values, per sample. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Weighting.SAMPLES)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class ContinuousWeighting {
  private final Schools data = Schools.eight();
  private final Query<Schools> query =
      new SchoolsSampler(data).prepare(likelihoodWeighting().samples(Weighting.SAMPLES).seed(1));
  private final SplittableRandom random = new SplittableRandom(1);
  private final double[] values = new double[18];
  private final double[] sums = new double[37];

  /** Written for this one model, with the JDK's ziggurat, and with no constant in the densities. */
  @Benchmark
  public double[] plainLoop() {
    Arrays.fill(sums, 0);
    for (int sample = 0; sample < Weighting.SAMPLES; sample++) {
      double mu = 5 * random.nextGaussian();
      double tau = 5 * Math.tan(Math.PI / 2 * random.nextDouble());
      values[0] = mu;
      values[1] = tau;
      double logWeight = 0;
      for (int school = 0; school < 8; school++) {
        values[2 + school] = random.nextGaussian();
        values[10 + school] = mu + tau * values[2 + school];
        double z = (data.y()[school] - values[10 + school]) / data.sigma()[school];
        logWeight -= 0.5 * z * z;
      }
      double weight = Math.exp(logWeight);
      sums[36] += weight;
      for (int k = 0; k < 18; k++) {
        sums[k] += weight * values[k];
        sums[18 + k] += weight * values[k] * values[k];
      }
    }
    return sums;
  }

  @Benchmark
  public double withoutVector() {
    return query.run().logEvidence();
  }

  @Benchmark
  @Fork(jvmArgsAppend = Jvm.VECTOR)
  public double withVector() {
    return query.run().logEvidence();
  }
}
