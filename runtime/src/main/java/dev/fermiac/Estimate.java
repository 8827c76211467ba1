package dev.fermiac;

import dev.fermiac.diagnostics.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A number that was estimated by sampling, and how far off it is likely to be. */
public final class Estimate {
  private final double value;
  private final double standardError;
  private final List<Warning> warnings;

  Estimate(double value, double standardError, List<Warning> warnings) {
    this.value = value;
    this.standardError = standardError;
    this.warnings = warnings;
  }

  /** Returns the estimate. */
  public double value() {
    return value;
  }

  /**
   * Returns the Monte Carlo standard error. Unless there are {@link #warnings}, the exact answer is
   * within two of these of the value about 95% of the time.
   */
  public double standardError() {
    return standardError;
  }

  /** Returns the warnings of the run that this came from. */
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Estimate that
        && Double.compare(value, that.value) == 0
        && Double.compare(standardError, that.standardError) == 0
        && warnings.equals(that.warnings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(value, standardError, warnings);
  }

  @Override
  public String toString() {
    String kinds = warnings.isEmpty() ? "" : " " + warnings.stream().map(Warning::kind).toList();
    return String.format(Locale.ROOT, "%.6g +- %.2g%s", value, standardError, kinds);
  }
}
