package dev.fermiac.diagnostics;

/** A run could not give an answer. The message names the cause, and what to try. */
public class InferenceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception. */
  public InferenceException(String message) {
    super(message);
  }

  /** Creates an exception for a failure in the model's own code. */
  public InferenceException(String message, Throwable cause) {
    super(message, cause);
  }
}
