package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.method.Options;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The options of a particle smoother.
 *
 * @param passes null for the default, or for as many as a time limit allows
 * @param draws the paths of each pass, or null for a number that suits the series
 */
public record SmootherOptions(
    FilterOptions filter, @Nullable Integer passes, @Nullable Integer draws)
    implements Serializable {
  public static final SmootherOptions DEFAULT =
      new SmootherOptions(FilterOptions.SMOOTHING, null, null);

  public SmootherOptions withFilter(FilterOptions filter) {
    return new SmootherOptions(filter, passes, draws);
  }

  public SmootherOptions withPasses(int passes) {
    if (passes < 2) {
      throw new IllegalArgumentException("passes must be at least 2, was " + passes);
    }
    return new SmootherOptions(filter, passes, draws);
  }

  public SmootherOptions withDraws(int draws) {
    Options.requirePositive("draws", draws);
    return new SmootherOptions(filter, passes, draws);
  }
}
