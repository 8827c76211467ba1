package dev.fermiac.testing;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.diagnostics.Warning;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.function.Executable;

/** Assertions about estimates, errors and allocation. */
public final class Checks {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Checks() {}

  /**
   * Holds within 4.5 standard errors, which fails by chance once in 150,000, and bounds the error.
   */
  public static void assertNear(Estimate estimate, double exact, double largestError) {
    assertWithMessage("standard error of %s", estimate)
        .that(estimate.standardError())
        .isAtMost(largestError);
    assertWithMessage("%s", estimate)
        .that(estimate.value())
        .isWithin(4.5 * estimate.standardError() + 1e-9)
        .of(exact);
  }

  /** Holds two independent estimates together, and bounds their joint error. */
  public static void assertClose(
      String what, Estimate got, Estimate expected, double largestError) {
    double error = Math.hypot(got.standardError(), expected.standardError());
    assertWithMessage("error of %s", what).that(error).isAtMost(largestError);
    assertWithMessage("%s: %s against %s", what, got, expected)
        .that(got.value())
        .isWithin(4.5 * error + 1e-9)
        .of(expected.value());
  }

  /**
   * Holds two runs' means, sds and probabilities together, for every value, and wants no warnings.
   */
  public static void assertAgree(Posterior<?> tested, Posterior<?> oracle, double largestError) {
    assertThat(tested.warnings()).isEmpty();
    for (String name : tested.names()) {
      List<Function<Posterior<?>, Estimate>> queries = new ArrayList<>();
      tested
          .states(name)
          .forEach(state -> queries.add(posterior -> posterior.estimate(name, state)));
      if (queries.isEmpty()) {
        queries.add(posterior -> posterior.estimate(name));
        queries.add(posterior -> posterior.estimateSd(name));
      }
      for (Function<Posterior<?>, Estimate> query : queries) {
        assertClose(name, query.apply(tested), query.apply(oracle), largestError);
      }
    }
  }

  public static void assertRefused(
      Class<? extends Throwable> type, Executable call, String... parts) {
    String message = assertThrows(type, call).getMessage();
    for (String part : parts) {
      assertThat(message).contains(part);
    }
  }

  public static List<Warning.Kind> kinds(Posterior<?> posterior) {
    return posterior.warnings().stream().map(Warning::kind).toList();
  }

  /** Returns the bytes that some work allocates on this thread. */
  public static long allocatedBy(Runnable work) {
    long before = THREADS.getCurrentThreadAllocatedBytes();
    work.run();
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  /** Returns the least of several tries, since linking and compiling allocate now and then. */
  public static long leastAllocatedBy(int tries, Runnable work) {
    long least = Long.MAX_VALUE;
    for (int attempt = 0; attempt < tries && least > 0; attempt++) {
      least = Math.min(least, allocatedBy(work));
    }
    return least;
  }

  /** Returns the bytes that 50 calls allocate, once the JIT has settled. */
  public static long allocatedWhenWarm(Runnable work) {
    return leastAllocatedBy(
        20,
        () -> {
          for (int call = 0; call < 50; call++) {
            work.run();
          }
        });
  }
}
