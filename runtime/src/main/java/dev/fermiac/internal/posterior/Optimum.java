package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The best joint state that a search found, by slot, and the log of the target there. */
public record Optimum(
    IntToDoubleFunction values, double logDensity, List<Warning> warnings, OptionalLong seed) {
  /** Returns this with one more warning, if there is one. */
  public Optimum with(@Nullable Warning warning) {
    return new Optimum(
        values,
        logDensity,
        Stream.concat(Stream.ofNullable(warning), warnings.stream()).toList(),
        seed);
  }
}
