package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** The tape indices of a distribution's parameters and of the ends of its support. */
public final class LawTapeIndices {
  /** The tape index of a distribution that depends on nothing. Never to be set. */
  public static final LawTapeIndices CONSTANT = new LawTapeIndices();

  final int[] parameters = new int[3];
  double @Nullable [] vector;
  double @Nullable [] @Nullable [] matrix;
  private int lower;
  private int upper;
  private boolean movingTruncation;

  public LawTapeIndices set(Law law, int a, int b, int c) {
    parameters[0] = a;
    parameters[1] = b;
    parameters[2] = c;
    boolean bounds = law.family().isInterval();
    lower = bounds ? a : 0;
    upper = bounds ? b : 0;
    movingTruncation = false;
    return this;
  }

  public LawTapeIndices set(double @Nullable [] vector, double @Nullable [] @Nullable [] matrix) {
    setTo(CONSTANT);
    this.vector = vector;
    this.matrix = matrix;
    return this;
  }

  public LawTapeIndices setTo(LawTapeIndices other) {
    System.arraycopy(other.parameters, 0, parameters, 0, parameters.length);
    vector = other.vector;
    matrix = other.matrix;
    lower = other.lower;
    upper = other.upper;
    movingTruncation = other.movingTruncation;
    return this;
  }

  /** Follows a law that has just been truncated. */
  public LawTapeIndices truncate(Law law, double lo, int loIndex, double hi, int hiIndex) {
    movingTruncation |= (lower | upper | loIndex | hiIndex) != 0;
    lower = law.lower() == lo ? loIndex : lower;
    upper = law.upper() == hi ? hiIndex : upper;
    if (law.plain()) {
      // A flat density is truncated by changing its parameters.
      parameters[0] = lower;
      parameters[1] = upper;
    }
    return this;
  }

  /**
   * Which end of a truncation holds may change from one position to the next, so it has no formula.
   */
  void requireSteadyTruncation() {
    if (movingTruncation) {
      throw new UnsupportedOperationException("a truncation that moves");
    }
  }

  public int lower() {
    return lower;
  }

  public int upper() {
    return upper;
  }
}
