package dev.fermiac.internal.method.mcmc.tempering;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.method.mcmc.ChainOutput;
import dev.fermiac.internal.method.mcmc.ChainSummary;
import dev.fermiac.internal.posterior.LadderDiagnostics;
import dev.fermiac.internal.posterior.LogEvidence;

/** The answers of tempered chains, whose ladders give the evidence too. */
final class TemperedSummary extends ChainSummary implements LadderDiagnostics {
  private final Ladders ladders;

  TemperedSummary(ChainOutput output, Ladders ladders) {
    super(output);
    this.ladders = ladders;
    ladders.warning().ifPresent(this::add);
  }

  @Override
  public boolean evidenceAtHand() {
    return ladders.evidence().isPresent();
  }

  @Override
  protected LogEvidence estimateEvidence() {
    return ladders.evidence().map(this::sharpened).orElseGet(super::estimateEvidence);
  }

  /**
   * The draws often give the evidence far more closely than the rungs do, which then serve as a
   * check.
   */
  private LogEvidence sharpened(LogEvidence stepped) {
    if (stepped.error() <= Ladders.WANTED_ERROR || sample() == null) {
      return stepped;
    }
    try {
      LogEvidence other = super.estimateEvidence();
      boolean agrees =
          Math.abs(other.value() - stepped.value())
              < 4 * Math.hypot(other.error(), stepped.error());
      return agrees && other.warning() == null && other.error() < stepped.error() ? other : stepped;
    } catch (InferenceException e) {
      return stepped;
    }
  }

  @Override
  public long roundTrips() {
    return ladders.roundTrips();
  }

  @Override
  public int rungs() {
    return ladders.rungs();
  }
}
