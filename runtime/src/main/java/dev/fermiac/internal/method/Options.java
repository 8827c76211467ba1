package dev.fermiac.internal.method;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.family.Range;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Checks that the options of several methods share. */
public final class Options {
  private Options() {}

  public static void requirePositive(String option, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(option + " must be positive, was " + Range.show(value));
    }
  }

  /** Returns the names of some variables, none of which may be null. */
  public static List<String> names(String first, String... more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more))
        .map(name -> requireNonNull(name, "a variable's name is null"))
        .toList();
  }

  /** Returns an immutable list with one more entry. */
  public static <T> List<T> appended(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }
}
