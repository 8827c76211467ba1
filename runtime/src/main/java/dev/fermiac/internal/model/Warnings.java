package dev.fermiac.internal.model;

import dev.fermiac.diagnostics.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Words warnings, and keeps sets of their kinds as bits, which takes no allocation. */
public final class Warnings {
  private Warnings() {}

  public static int bit(Warning.Kind kind) {
    return 1 << kind.ordinal();
  }

  public static int bit(Warning.Kind kind, boolean raised) {
    return raised ? bit(kind) : 0;
  }

  public static boolean has(int kinds, Warning.Kind kind) {
    return (kinds & bit(kind)) != 0;
  }

  /** Returns a warning of each of these kinds. */
  public static List<Warning> list(int kinds, Function<Warning.Kind, Warning> wording) {
    return kinds == 0
        ? List.of()
        : Arrays.stream(Warning.Kind.values())
            .filter(kind -> has(kinds, kind))
            .map(wording)
            .toList();
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency of applications
  public static Warning of(Warning.Kind kind, String pattern, Object... values) {
    return new Warning(kind, String.format(Locale.ROOT, pattern, values));
  }
}
