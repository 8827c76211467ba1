package dev.fermiac.internal.method.mcmc.tempering;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.LogEvidence;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.List;
import java.util.Optional;

/** What the ladders of a run say together. */
public record Ladders(List<Ladder.Log> all) {
  private static final long FEW_TRIPS = 50;
  private static final double FEW_POSSIBLE = 100;

  /** A run of no set length goes on until it has these, or has spent its work. */
  private static final long WANTED_TRIPS = 200;

  public static final double WANTED_ERROR = 0.015;

  public long roundTrips() {
    return all.stream().mapToLong(Ladder.Log::roundTrips).sum();
  }

  public int rungs() {
    return all.stream().mapToInt(Ladder.Log::rungs).max().orElseThrow();
  }

  /** Takes whether there are draws, from which the evidence can be found again. */
  public boolean sufficient(boolean drawsKept) {
    return roundTrips() >= WANTED_TRIPS
        && (drawsKept || evidence().map(found -> found.error() <= WANTED_ERROR).orElse(true));
  }

  /** Returns nothing if the ladders do not connect the posterior to a baseline of known mass. */
  public Optional<LogEvidence> evidence() {
    if (warning().isPresent()
        || all.stream().anyMatch(ladder -> ladder.stones().possible() < FEW_POSSIBLE)) {
      return Optional.empty();
    }
    double value =
        all.stream().mapToDouble(ladder -> ladder.stones().logEvidence()).average().orElseThrow();
    double[][] batches =
        all.stream().map(ladder -> ladder.stones().byBatch()).toArray(double[][]::new);
    double error = Sample.constant(Mixing.joined(batches)) ? 0 : Mixing.errorOfMean(batches);
    return Double.isFinite(value + error)
        ? Optional.of(new LogEvidence(value, error, null))
        : Optional.empty();
  }

  public Optional<Warning> warning() {
    if (roundTrips() >= FEW_TRIPS && all.stream().allMatch(ladder -> ladder.roundTrips() > 0)) {
      return Optional.empty();
    }
    return Optional.of(
        Warnings.of(
            Warning.Kind.FEW_ROUND_TRIPS,
            "Only %d states went from the prior to the posterior and back, over %d rungs, so modes may be missing or wrongly weighted. Ask for more warm-up and draws, or narrow any very vague prior.",
            roundTrips(),
            rungs()));
  }
}
