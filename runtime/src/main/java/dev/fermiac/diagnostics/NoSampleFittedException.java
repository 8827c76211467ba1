package dev.fermiac.diagnostics;

/** Every sample had weight zero, though the evidence has not been proved impossible. */
public final class NoSampleFittedException extends InferenceException {
  private static final long serialVersionUID = 1;

  /** Creates an exception. */
  public NoSampleFittedException(String message) {
    super(message);
  }
}
