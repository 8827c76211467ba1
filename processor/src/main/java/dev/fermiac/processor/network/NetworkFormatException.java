package dev.fermiac.processor.network;

/** A file that cannot be read as a discrete network. The message is "file:line: cause". */
public final class NetworkFormatException extends Exception {
  private static final long serialVersionUID = 1L;

  NetworkFormatException(String fileName, Refusal refusal) {
    super(fileName + ":" + refusal.line() + ": " + refusal.getMessage(), refusal);
  }
}
