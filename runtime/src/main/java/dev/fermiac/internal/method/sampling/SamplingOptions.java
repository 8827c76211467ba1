package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.method.Options;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of the methods that draw independent samples.
 *
 * @param samples null to leave their number to the design and the other options
 * @param collapsed the finite variables to sum out
 */
public record SamplingOptions(
    @Nullable Long samples, @Nullable ErrorTarget target, boolean keepDraws, List<String> collapsed)
    implements Serializable {
  public static final SamplingOptions DEFAULT = new SamplingOptions(null, null, false, List.of());

  /** A standard error at which to stop: of the value with this name, or if that is null, of all. */
  public record ErrorTarget(@Nullable String name, double standardError) implements Serializable {
    public ErrorTarget {
      Options.requirePositive("untilError", standardError);
    }
  }

  public SamplingOptions withSamples(long samples) {
    Options.requirePositive("samples", (double) samples);
    return new SamplingOptions(samples, target, keepDraws, collapsed);
  }

  public SamplingOptions withTarget(ErrorTarget target) {
    return new SamplingOptions(samples, target, keepDraws, collapsed);
  }

  public SamplingOptions withKeepDraws(boolean keepDraws) {
    return new SamplingOptions(samples, target, keepDraws, collapsed);
  }

  public SamplingOptions withCollapsed(List<String> collapsed) {
    return new SamplingOptions(samples, target, keepDraws, collapsed);
  }
}
