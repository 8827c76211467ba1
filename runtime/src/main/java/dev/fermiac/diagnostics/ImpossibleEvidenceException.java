package dev.fermiac.diagnostics;

/** The evidence has been proved to have probability zero, so no method can condition on it. */
public final class ImpossibleEvidenceException extends InferenceException {
  private static final long serialVersionUID = 1;

  /** Creates an exception. */
  public ImpossibleEvidenceException(String message) {
    super(message);
  }
}
