package dev.fermiac.spi.formula;

/** Takes the partial derivatives of one value after another, for reverse-mode differentiation. */
public interface Recorder {
  /** Adds an operand, by its tape index, to the entry being made. */
  void add(int operand, double partial);

  /** Ends that entry, and returns its tape index, which is 0 if it depends on nothing. */
  int close();
}
