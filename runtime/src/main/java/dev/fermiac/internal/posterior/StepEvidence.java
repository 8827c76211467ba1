package dev.fermiac.internal.posterior;

/** A summary of a filter's step, which has its own share of the log evidence. */
public interface StepEvidence {
  /** Returns NaN for a forecast. */
  double stepLogEvidence();

  double stepLogEvidenceError();
}
