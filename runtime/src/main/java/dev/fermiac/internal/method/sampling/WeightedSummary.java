package dev.fermiac.internal.method.sampling;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.MarginalQuantiles;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.WeightDiagnostics;
import dev.fermiac.internal.posterior.tally.Estimates;
import dev.fermiac.internal.posterior.tally.Tally;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The answers of a run of independent weighted particles. */
final class WeightedSummary
    implements Summary, MarginalQuantiles, EvidenceEstimates, WeightDiagnostics {
  private final Program program;
  private final Tally tally;
  private final Estimates estimates;
  private final WeightWarnings weightWarnings;
  private final long seed;
  private final boolean aimed;
  private final double logEnvelope;
  private final boolean factored;
  private boolean weighed;
  private @Nullable Sample sample;

  WeightedSummary(
      Program program, Tally tally, long seed, boolean aimed, OptionalDouble logEnvelope) {
    this.program = program;
    this.tally = tally;
    this.seed = seed;
    this.aimed = aimed;
    this.logEnvelope = logEnvelope.orElse(0);
    estimates = new Estimates(tally, program, aimed);
    weightWarnings = new WeightWarnings(program, tally, estimates);
    factored = program.first(Role.FACTOR).isPresent();
  }

  void keep(Sample sample) {
    this.sample = sample;
  }

  void reset(Evidence evidence) {
    weighed = factored || evidence.firstObserved() >= 0;
    if (sample != null) {
      sample.draws().clear();
    }
  }

  Tally tally() {
    return tally;
  }

  Estimates estimates() {
    return estimates;
  }

  WeightWarnings weightWarnings() {
    return weightWarnings;
  }

  @Override
  public double probability(int slot, int value) {
    return estimates.probability(slot, value);
  }

  @Override
  public double probabilityError(int slot, int value) {
    return estimates.probabilityError(slot, value);
  }

  @Override
  public double quantile(int slot, double p) {
    return estimates.quantile(slot, p);
  }

  @Override
  public boolean hasMarginal(int slot) {
    return estimates.hasMarginal(slot);
  }

  @Override
  public double mean(int slot) {
    return finite(estimates.mean(slot), slot);
  }

  @Override
  public double meanError(int slot) {
    return finite(estimates.meanError(slot), slot);
  }

  @Override
  public double sd(int slot) {
    return finite(estimates.sd(slot), slot);
  }

  @Override
  public double sdError(int slot) {
    return finite(estimates.sdError(slot), slot);
  }

  private double finite(double moment, int slot) {
    return Summary.finite(moment, program.layout(), slot);
  }

  @Override
  public boolean heavyTailed(int slot) {
    return estimates.heavyTailed(slot);
  }

  @Override
  public boolean heavyTailedSd(int slot) {
    return estimates.heavyTailedSd(slot);
  }

  @Override
  public double logEvidence() {
    return estimates.logEvidence() + logEnvelope;
  }

  @Override
  public double logEvidenceError() {
    // Equal weights so far do not prove that the next would be the same.
    double unseen = weighed && !aimed ? 1 / (double) tally.samples() : 0;
    return Math.hypot(estimates.logEvidenceError(), unseen);
  }

  @Override
  public double effectiveSampleSize() {
    return tally.effectiveSampleSize();
  }

  @Override
  public double paretoTailIndex() {

    return tally.tail().shape(tally.samples());
  }

  @Override
  public double[] largestLogShares() {
    return Arrays.stream(tally.tail().largest())
        .map(weight -> weight - tally.logTotalWeight())
        .toArray();
  }

  @Override
  public long samples() {
    return tally.samples();
  }

  @Override
  public long seed() {
    return seed;
  }

  @Override
  public @Nullable Sample sample() {
    return sample;
  }

  @Override
  public int warningKinds() {
    return weightWarnings.kinds();
  }

  @Override
  public List<Warning> warnings() {
    return weightWarnings.warnings();
  }
}
