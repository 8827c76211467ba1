package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.likelihoodWeighting;

import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** The first run in a new JVM, set-up included. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(8)
public class ColdStart {
  @Param({"100000", "5000000", "30000000"})
  public int samples;

  @Benchmark
  public double withoutVector() {
    return new SchoolsSampler(Schools.eight())
        .run(likelihoodWeighting().samples(samples).seed(1))
        .logEvidence();
  }

  @Benchmark
  @Fork(jvmArgsAppend = Jvm.VECTOR)
  public double withVector() {
    return withoutVector();
  }
}
