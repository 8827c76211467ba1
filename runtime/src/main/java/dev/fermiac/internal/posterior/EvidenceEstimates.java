package dev.fermiac.internal.posterior;

import dev.fermiac.diagnostics.Warning;
import org.jspecify.annotations.Nullable;

/** A summary that estimates the evidence, which is the normalizer of its target. */
public interface EvidenceEstimates {
  /** Returns NaN if this run cannot tell. */
  double logEvidence();

  double logEvidenceError();

  /** Returns whether the evidence can be had with no more work. */
  default boolean evidenceAtHand() {
    return !Double.isNaN(logEvidence());
  }

  /** Returns a reason to doubt the evidence that does not bear on the other answers. */
  default @Nullable Warning evidenceWarning() {
    return null;
  }
}
