package dev.fermiac.calibration;

import static dev.fermiac.Methods.particleFilter;

import dev.fermiac.Filter;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import dev.fermiac.testing.Checks;
import java.util.concurrent.TimeUnit;

/**
 * A program that steps one filter until the vector code has taken over, and on from there. It
 * prints the code that it began with, the code that it ended with, its steps, their digest, the
 * bytes that later steps allocate, and then a round of {@link Digests}.
 */
final class LazySwitch {
  private static final int STEPS_AFTER = 200;
  private static final long PATIENCE = TimeUnit.MINUTES.toNanos(1);

  private final Filter<Volatility> filter =
      new VolatilitySampler(new Volatility(-1, 0.9, 0.8))
          .filter(particleFilter().particles(20_001).threads(1).seed(1));
  private int steps;
  private long digest;

  private LazySwitch() {}

  public static void main(String[] args) {
    Columns first = Columns.current();
    LazySwitch run = new LazySwitch();
    long start = System.nanoTime();
    while (first.equals(Columns.current()) && System.nanoTime() - start < PATIENCE) {
      run.advance(1);
    }
    run.advance(STEPS_AFTER);
    System.out.println(first.getClass().getSimpleName());
    System.out.println(Columns.current().getClass().getSimpleName());
    System.out.println(run.steps);
    System.out.println(run.digest);
    System.out.println(Checks.allocatedWhenWarm(() -> run.advance(1)));
    new Digests().printRound(2);
  }

  /** Returns the digest of the same filter in this JVM. */
  static long digest(int steps) {
    LazySwitch run = new LazySwitch();
    run.advance(steps);
    return run.digest;
  }

  private void advance(int count) {
    for (int k = 0; k < count; k++) {
      var posterior = filter.observe(VolatilitySampler.Y, Math.sin(++steps)).step();
      digest = Digests.mixBits(digest, posterior.logEvidence());
    }
  }
}
