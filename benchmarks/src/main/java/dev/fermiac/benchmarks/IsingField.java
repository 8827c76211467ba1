package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.gibbs;

import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/**
 * Four chains on an Ising field in a 1 GB heap, per site update, set-up and diagnostics included.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(IsingField.UPDATES)
@Warmup(iterations = 1)
@Measurement(iterations = 2)
@Fork(value = 1, jvmArgsAppend = "-Xmx1g")
public class IsingField {
  static final int UPDATES = 120_000_000;

  @Param({"100", "1000"})
  public int side;

  @Benchmark
  public double gibbsSweeps() {
    var method =
        gibbs().warmup(0).draws(UPDATES / 4 / (side * side)).keepDraws(false).threads(1).seed(1);
    return new IsingSampler(new Ising(side, 0.2, 0.05)).run(method).probability("up[0]", "true");
  }
}
