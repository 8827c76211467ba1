package dev.fermiac.internal.exact.graph;

/**
 * A factor or a message, scaled so that no value exceeds 1. It knows how small its positive values
 * get, so a product can be proved free of underflow before it is computed. If they get too small
 * for plain numbers, it holds logarithms.
 */
final class ScaledTable {
  /** The most halvings from 1 that plain numbers may span; doubles allow 1022. */
  static final int DEEPEST = 800;

  static final double LN2 = 0.6931471805599453;

  final double[] values;
  private int depth;
  private double logScale;

  ScaledTable(int size) {
    values = new double[size];
  }

  /** Returns d such that no positive value is below 2^-d, or a d past {@link #DEEPEST}. */
  int depth() {
    return depth;
  }

  boolean holdsLogs() {
    return depth == Integer.MAX_VALUE;
  }

  /** Returns the log of what the values were divided by: negative infinity if all are zero. */
  double logScale() {
    return logScale;
  }

  /** Takes the values to be logarithms, and brings them into form. */
  void adoptLogs() {
    double most = Double.NEGATIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      most = value > most ? value : most;
      least = value < least && value > Double.NEGATIVE_INFINITY ? value : least;
    }
    logScale = most;
    double shift = most == Double.NEGATIVE_INFINITY ? 0 : most;
    double halvings = Math.max((most - least) / LN2, 0);
    depth = halvings < DEEPEST ? (int) Math.ceil(halvings) : Integer.MAX_VALUE;
    for (int i = 0; i < values.length; i++) {
      values[i] = holdsLogs() ? values[i] - shift : Logs.exp(values[i] - shift);
    }
  }

  /**
   * Takes the values to be plain numbers, and returns the power of two that they were scaled by.
   */
  double adoptPlain() {
    // Non-negative doubles sort as their bits do, and integer comparisons need no branch.
    long most = 0;
    long leastLessOne = Long.MAX_VALUE;
    for (double value : values) {
      long bits = Double.doubleToRawLongBits(value);
      most = Math.max(most, bits);
      leastLessOne = Math.min(leastLessOne, (bits - 1) & Long.MAX_VALUE);
    }
    if (most == 0) {
      depth = 0;
      logScale = Double.NEGATIVE_INFINITY;
      return 1;
    }
    int exponent = Math.getExponent(Double.longBitsToDouble(most - 1)) + 1;
    depth = exponent - Math.getExponent(Double.longBitsToDouble(leastLessOne + 1));
    logScale = exponent * LN2;
    double scale = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - exponent) << 52);
    if (exponent != 0) {
      for (int i = 0; i < values.length; i++) {
        values[i] *= scale;
      }
    }
    return scale;
  }
}
