package dev.fermiac.spi;

import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** The shadows of a distribution's parameters and of the ends of its support. */
public final class LawShadow {
  /** The shadow of a distribution that depends on nothing. Never to be set. */
  public static final LawShadow CONSTANT = new LawShadow();

  final int[] parameters = new int[3];
  double @Nullable [] vector;
  double @Nullable [] @Nullable [] matrix;
  private int lower;
  private int upper;

  public LawShadow set(Law law, int a, int b, int c) {
    parameters[0] = a;
    parameters[1] = b;
    parameters[2] = c;
    boolean bounds = law.family().isInterval();
    lower = bounds ? a : 0;
    upper = bounds ? b : 0;
    return this;
  }

  public LawShadow set(double @Nullable [] vector, double @Nullable [] @Nullable [] matrix) {
    setTo(CONSTANT);
    this.vector = vector;
    this.matrix = matrix;
    return this;
  }

  public LawShadow setTo(LawShadow other) {
    System.arraycopy(other.parameters, 0, parameters, 0, parameters.length);
    vector = other.vector;
    matrix = other.matrix;
    lower = other.lower;
    upper = other.upper;
    return this;
  }

  /** Follows a law that has just been truncated. */
  public LawShadow truncate(Law law, double lo, int loShadow, double hi, int hiShadow) {
    lower = law.lower() == lo ? loShadow : lower;
    upper = law.upper() == hi ? hiShadow : upper;
    if (law.plain()) {
      // A flat density is truncated by changing its parameters.
      parameters[0] = lower;
      parameters[1] = upper;
    }
    return this;
  }

  public int parameter(int position) {
    return parameters[position];
  }

  public int lower() {
    return lower;
  }

  public int upper() {
    return upper;
  }
}
