package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.tempering;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LongRunTest {
  private static final Sampler<Schools> SCHOOLS = new SchoolsSampler(Schools.eight());
  private static final Duration LONG = Duration.ofMinutes(5);

  @Test
  void progressEndsAtTheTotal() {
    assertProgress(likelihoodWeighting().samples(30_000), 30_000, "samples");
    assertProgress(gibbs().warmup(100).draws(500).thin(2), 4400, "sweeps");
  }

  private static void assertProgress(SamplingMethod<?> method, long total, String unit) {
    List<Progress> heard = new ArrayList<>();
    long before = System.nanoTime();
    Posterior<Schools> watched = SCHOOLS.run(method.seed(1).progress(heard::add));
    Duration taken = Duration.ofNanos(System.nanoTime() - before);
    assertThat(watched.toString()).isEqualTo(SCHOOLS.run(method.seed(1)).toString());
    Progress last = heard.get(heard.size() - 1);
    assertThat(heard.stream().filter(Progress::finished)).containsExactly(last);
    assertThat(last.done()).isEqualTo(total);
    assertThat(last.total().orElseThrow()).isEqualTo(total);
    assertThat(last.unit()).isEqualTo(unit);
    assertThat(last.fraction().orElseThrow()).isEqualTo(1);
    assertThat(last.elapsed()).isIn(Range.openClosed(Duration.ZERO, taken));
  }

  @Test
  void theBarShowsRateAndTimeLeft() {
    var bytes = new ByteArrayOutputStream();
    var bar = ProgressListener.console(new PrintStream(bytes, true, StandardCharsets.UTF_8));
    SCHOOLS.run(likelihoodWeighting().timeLimit(Duration.ofMillis(1500)).progress(bar));
    assertThat(bytes.toString(StandardCharsets.UTF_8))
        .containsMatch("(?s)\\[#+ *\\] +\\d+%.* samples, .*/s, .* s left.*, in .* s *\\R");
  }

  @Test
  void anExecutorChangesNoBitAndCannotBlockTheRun() throws Exception {
    ExecutorService pool = Executors.newSingleThreadExecutor();
    try {
      for (SamplingMethod<?> method :
          List.<SamplingMethod<?>>of(
              likelihoodWeighting().seed(1).threads(3), nuts().draws(300).seed(1).threads(3))) {
        String expected = SCHOOLS.run(method).toString();
        AtomicInteger tasks = new AtomicInteger();
        Executor counting =
            task -> {
              tasks.incrementAndGet();
              pool.execute(task);
            };
        assertThat(SCHOOLS.run(method.executor(counting)).toString()).isEqualTo(expected);
        assertThat(tasks.get()).isAtLeast(2);
        assertThat(pool.submit(() -> SCHOOLS.run(method.executor(pool)).toString()).get())
            .isEqualTo(expected);
        assertThat(SCHOOLS.run(method.executor(Runnable::run)).toString()).isEqualTo(expected);
        assertThat(Thread.currentThread().isInterrupted()).isFalse();
      }
    } finally {
      pool.shutdown();
    }
  }

  /** Each of these would run for minutes. */
  @Test
  @Timeout(120)
  void anInterruptEndsTheRunAndItsThreads() {
    Thread caller = Thread.currentThread();
    ProgressListener interrupter = progress -> caller.interrupt();
    for (SamplingMethod<?> method :
        List.<SamplingMethod<?>>of(
            likelihoodWeighting().timeLimit(LONG),
            annealedImportance().timeLimit(LONG),
            gibbs().thin(100_000),
            nuts().thin(100_000),
            tempering().thin(100_000))) {
      assertThrows(
          CancellationException.class, () -> SCHOOLS.run(method.threads(3).progress(interrupter)));
      assertThat(Thread.interrupted()).isTrue();
      assertThat(Thread.getAllStackTraces().keySet().stream().map(Thread::getName))
          .doesNotContain("fermiac-sampler");
    }
  }

  @Test
  void anEarlierInterruptEndsAnEndlessRun() {
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class,
        () -> SCHOOLS.run(likelihoodWeighting().samples(Long.MAX_VALUE).threads(3)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList())
        .doesNotContain("fermiac-sampler");
  }
}
