package dev.fermiac.benchmarks;

import dev.fermiac.Sampler;
import dev.fermiac.testing.Networks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** From a network file to a loaded sampler, with javac in a new JVM. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(3)
public class Compiling {
  @Param({"alarm", "munin"})
  public String network = "";

  @Benchmark
  public Sampler<?> compile() throws IOException {
    return Project.network(Jvm.network(network), Networks.scratchFolder());
  }
}
