package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.particleFilter;

import dev.fermiac.Filter;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Reference;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A step of a particle filter on stochastic volatility, against one with an object for each
 * particle.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(1)
public class Filtering {
  private static final Volatility MODEL = new Volatility(-0.3, 0.96, 0.2);

  @Param({"10000", "1000000"})
  public int particles;

  /** Both filters resample when the effective share is below this. */
  @Param({"0.5", "1"})
  public double resampleBelow;

  private double[] returns = {};
  private int step;
  private final Floor floor = new Floor();
  private Filter<Volatility> filter = new VolatilitySampler(MODEL).filter(particleFilter());
  private Filter<Volatility> threaded = filter;
  private ObjectFilter objects = new ObjectFilter(MODEL, 1, 1);

  @Setup
  public void bind() {
    returns = Posteriors.reals(Reference.json("series/stochastic-volatility.json"), "y");
    var method = particleFilter().particles(particles).resampleBelow(resampleBelow).seed(1);
    filter = new VolatilitySampler(MODEL).filter(method);
    threaded = new VolatilitySampler(MODEL).filter(method.threads(2));
    objects = new ObjectFilter(MODEL, particles, resampleBelow);
  }

  private double next() {
    step = (step + 1) % returns.length;
    return returns[step];
  }

  @Benchmark
  public double objects() {
    return objects.step(next());
  }

  @Benchmark
  public double withoutVector() {
    return filter.observe(VolatilitySampler.Y, next()).step().mean(VolatilitySampler.X);
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double withVector() {
    return withoutVector();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double twoThreads() {
    return threaded.observe(VolatilitySampler.Y, next()).step().mean(VolatilitySampler.X);
  }

  @Benchmark
  @BenchmarkMode(Mode.SampleTime)
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double percentiles() {
    return withoutVector();
  }

  @Benchmark
  @Fork(jvmArgsAppend = {Jvm.VECTOR, Jvm.EAGER})
  public double floor() {
    return floor.filter(particles);
  }
}
