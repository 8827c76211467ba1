package dev.fermiac.internal.method.annealing;

import dev.fermiac.internal.method.Options;
import org.jspecify.annotations.Nullable;

/**
 * The options of simulated annealing.
 *
 * @param restarts null for a number that suits the size of the model
 * @param sweeps null to cool at an adaptive pace
 */
public record AnnealingOptions(
    @Nullable Integer restarts, @Nullable Integer sweeps, long tableLimit) {
  public static final AnnealingOptions DEFAULT =
      new AnnealingOptions(null, null, Math.min(1 << 25, Runtime.getRuntime().maxMemory() / 32));

  public AnnealingOptions withRestarts(int restarts) {
    Options.requirePositive("restarts", restarts);
    return new AnnealingOptions(restarts, sweeps, tableLimit);
  }

  public AnnealingOptions withSweeps(int sweeps) {
    Options.requirePositive("sweeps", sweeps);
    return new AnnealingOptions(restarts, sweeps, tableLimit);
  }

  public AnnealingOptions withTableLimit(long tableLimit) {
    Options.requirePositive("tableLimit", (double) tableLimit);
    return new AnnealingOptions(restarts, sweeps, tableLimit);
  }
}
