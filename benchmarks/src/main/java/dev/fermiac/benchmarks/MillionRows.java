package dev.fermiac.benchmarks;

import static dev.fermiac.Methods.nuts;

import dev.fermiac.Posterior;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A whole run of NUTS on a million rows and ten predictors, in a 1 GB heap, on all cores. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xmx1g", Jvm.VECTOR})
public class MillionRows {
  @Param({"linear", "logistic"})
  public String model = "";

  @Benchmark
  public double run() {
    Posterior<?> posterior =
        GradientScaling.sampler(model, 1_000_000).run(nuts().warmup(300).draws(300).seed(1));
    System.out.println(posterior);
    return posterior.effectiveSampleSize();
  }
}
