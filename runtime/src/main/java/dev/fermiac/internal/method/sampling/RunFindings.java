package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.posterior.tally.Estimates;
import dev.fermiac.internal.posterior.tally.Tally;

/** What a run found, as the search for rare states needs it. */
final class RunFindings implements RareStates.Findings {
  private final WeightedSummary summary;
  private final Tally tally;
  private final Estimates estimates;
  private final boolean plainWeights;

  /**
   * Takes whether the run's weights are those of a plain forward pass, and so can be compared with
   * one's.
   */
  RunFindings(WeightedSummary summary, boolean plainWeights) {
    this.summary = summary;
    this.plainWeights = plainWeights;
    tally = summary.tally();
    estimates = summary.estimates();
  }

  @Override
  public long samples() {
    return tally.samples();
  }

  @Override
  public double logEvidence() {
    return summary.logEvidence();
  }

  @Override
  public double tolerance() {
    return 3 * summary.logEvidenceError() + 10 / tally.effectiveSampleSize();
  }

  @Override
  public boolean missed(double logWeight, int slot, int value) {
    return plainWeights
        ? logWeight > tally.logLargestWeight() + Math.log(2)
        : estimates.hasMarginal(slot) && estimates.probability(slot, value) == 0;
  }

  @Override
  public double mean(int slot) {
    return tally.tallies(slot) ? estimates.mean(slot) : Double.NaN;
  }

  @Override
  public double meanError(int slot) {
    return estimates.meanError(slot);
  }
}
