package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static java.time.Duration.ofSeconds;

import dev.fermiac.internal.work.ProgressMeter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final long NO_LIMIT = Long.MAX_VALUE;

  private static Progress afterTenSeconds(long total, long limit, boolean finished) {
    return new Progress(
        new ProgressMeter.Reading("samples", 250, total, ofSeconds(10).toNanos(), limit, finished));
  }

  @Test
  void theTimeLeftFollowsTheRateSoFar() {
    Progress progress = afterTenSeconds(1000, NO_LIMIT, false);
    assertThat(progress.elapsed()).isEqualTo(ofSeconds(10));
    assertThat(progress.rate()).isEqualTo(25);
    assertThat(progress.fraction().orElseThrow()).isEqualTo(0.25);
    assertThat(progress.timeLeft()).hasValue(ofSeconds(30));
    assertThat(progress.toString()).endsWith("25%  250 samples, 25/s, 30.0 s left");
  }

  @Test
  void theNearerOfTheWorkAndTheTimeLimitDecides() {
    Progress hurried = afterTenSeconds(1000, ofSeconds(20).toNanos(), false);
    assertThat(hurried.fraction().orElseThrow()).isEqualTo(0.5);
    assertThat(hurried.timeLeft()).hasValue(ofSeconds(10));
    assertThat(afterTenSeconds(1000, ofSeconds(100).toNanos(), false).timeLeft())
        .hasValue(ofSeconds(30));
    Progress overdue = afterTenSeconds(1000, ofSeconds(5).toNanos(), false);
    assertThat(overdue.fraction().orElseThrow()).isEqualTo(1);
    assertThat(overdue.timeLeft()).hasValue(ofSeconds(0));
  }

  @Test
  void anOpenRunKnowsItsEndOnlyWhenItIsThere() {
    Progress open = afterTenSeconds(0, NO_LIMIT, false);
    assertThat(open.total()).isEmpty();
    assertThat(open.fraction()).isEmpty();
    assertThat(open.timeLeft()).isEmpty();
    assertThat(afterTenSeconds(0, NO_LIMIT, true).timeLeft()).hasValue(ofSeconds(0));
  }
}
