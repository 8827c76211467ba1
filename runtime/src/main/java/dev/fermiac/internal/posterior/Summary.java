package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answers of one run, by slot, for the slots that the evidence leaves open. */
public interface Summary {
  /** Returns the probability of a state of a finite slot, or of a value of an integer one. */
  default double probability(int slot, int value) {
    throw new AssertionError("not counted");
  }

  default double probabilityError(int slot, int value) {
    throw new AssertionError("not counted");
  }

  /** Returns the least value of a counted slot whose cumulative probability reaches p. */
  default double countedQuantile(int slot, double p) {
    throw new AssertionError("not counted");
  }

  /** Returns the error of a counted slot's cumulative probability at its p quantile. */
  default double cumulativeError(int slot, double p) {
    return Math.sqrt(p * (1 - p) / effectiveSampleSize());
  }

  /** Returns whether probabilities and quantiles of this slot can be had without draws. */
  boolean counts(int slot);

  double mean(int slot);

  double meanError(int slot);

  double sd(int slot);

  double sdError(int slot);

  /** Returns NaN if the method does not estimate it. */
  default double logEvidence() {
    return Double.NaN;
  }

  /** Returns whether the evidence is at hand, with no more work. */
  default boolean hasEvidence() {
    return !Double.isNaN(logEvidence());
  }

  /** Returns the round trips of all ladders, or -1 without tempering. */
  default long roundTrips() {
    return -1;
  }

  /** Returns the length of the longest ladder. */
  default int rungs() {
    return 0;
  }

  default double logEvidenceError() {
    return Double.NaN;
  }

  /** Returns a filter's latest step's share of the log evidence, and NaN for any other method. */
  default double stepLogEvidence() {
    return Double.NaN;
  }

  default double stepLogEvidenceError() {
    return Double.NaN;
  }

  /** Returns a reason to doubt the evidence that no longer bears on the other answers. */
  default @Nullable Warning evidenceWarning() {
    return null;
  }

  /** Returns the number of Markov chains, which is 0 for any other method. */
  default int chains() {
    return 0;
  }

  default Mixing mixing(int slot) {
    throw new IllegalStateException(
        "R-hat and the effective sample size of one value need a Markov chain method, such as gibbs()");
  }

  default Map<String, String> updates() {
    return Map.of();
  }

  double effectiveSampleSize();

  /** Returns the shape of the weights' upper tail, or NaN where there is none to fit. */
  default double paretoTailIndex() {
    return Double.NaN;
  }

  /** Returns the logs of the heaviest samples' shares of all the weight, from the largest down. */
  default double[] largestLogShares() {
    return new double[0];
  }

  /** Returns whether a few extreme values decide a slot's mean. */
  default boolean heavyTailed(int slot) {
    Sample sample = exact() ? null : sample();
    return sample != null && sample.dominatedByOneDraw(sample.draws().column(slot));
  }

  /** Returns whether a few extreme values decide the error of a slot's standard deviation. */
  default boolean heavyTailedSd(int slot) {
    Sample sample = exact() ? null : sample();
    return sample != null
        && sample.dominatedByOneDraw(sample.squaredDeviations(sample.draws().column(slot)));
  }

  /** Returns whether nothing was sampled. */
  default boolean exact() {
    return false;
  }

  long samples();

  long seed();

  /** Returns the draws, if they were kept. */
  @Nullable Sample sample();

  /** Returns the kinds of warning that apply, as bits by ordinal. */
  default int warningKinds() {
    return warnings().stream()
        .mapToInt(warning -> Warnings.bit(warning.kind()))
        .reduce(0, (a, b) -> a | b);
  }

  List<Warning> warnings();

  /** Returns a moment, and throws if it is not a number that could be believed. */
  static double finite(double moment, Layout layout, int slot) {
    if (!Double.isFinite(moment)) {
      throw new InferenceException(
          layout.name(slot)
              + " takes infinite or enormous values, so its moments cannot be computed. Ask for quantiles instead");
    }
    return moment;
  }
}
