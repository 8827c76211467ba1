package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answers that every method gives, by slot, for the slots that the evidence leaves open. A
 * summary that can say more also implements {@link Marginals}, {@link MarginalQuantiles}, {@link
 * EvidenceEstimates}, {@link StepEvidence}, {@link ChainDiagnostics}, {@link LadderDiagnostics} or
 * {@link WeightDiagnostics}.
 */
public interface Summary {

  double mean(int slot);

  double meanError(int slot);

  double sd(int slot);

  double sdError(int slot);

  double effectiveSampleSize();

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
