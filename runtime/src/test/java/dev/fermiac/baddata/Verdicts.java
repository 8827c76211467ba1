package dev.fermiac.baddata;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.fermiac.diagnostics.InferenceException;
import java.time.Duration;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.function.Executable;

/** What counts as a quick, clear error, and as an answer. */
final class Verdicts {
  /** Far above what any case takes, so that only a hang meets it. */
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private Verdicts() {}

  static DynamicTest quickly(String name, Executable test) {
    return dynamicTest(name, () -> assertTimeoutPreemptively(PATIENCE, test));
  }

  static DynamicTest refused(String name, Executable call, String... parts) {
    return quickly(name, () -> assertRefused(call, parts));
  }

  static void assertRefused(Executable call, String... parts) {
    assertClear(assertThrows(RuntimeException.class, call), parts);
  }

  static void assertClear(RuntimeException error, String... parts) {
    if (!(error instanceof InferenceException
        || (error instanceof IllegalArgumentException && !(error instanceof NumberFormatException))
        || error.getClass() == IllegalStateException.class)) {
      throw error;
    }
    for (String part : parts) {
      assertThat(error).hasMessageThat().contains(part);
    }
    assertThat(error).hasMessageThat().doesNotContainMatch("Cannot (load|read|invoke) ");
  }

  /** A null in place of a handle or an option is the caller's bug, and fails in that very call. */
  static DynamicTest refusedNull(String name, Executable call, String parameter) {
    return quickly(
        name,
        () -> {
          RuntimeException error = assertThrows(RuntimeException.class, call);
          assertThat(error.getClass())
              .isAnyOf(NullPointerException.class, IllegalArgumentException.class);
          assertThat(error).hasMessageThat().containsMatch(parameter + "\"? (is|are) null");
        });
  }

  static void assertSane(Object answer) {
    assertThat(answer.toString()).doesNotContainMatch("NaN|Infinity");
  }
}
