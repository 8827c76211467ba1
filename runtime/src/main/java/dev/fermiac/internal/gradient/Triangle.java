package dev.fermiac.internal.gradient;

/**
 * Rows of linear residuals, rotated as they arrive into a triangle with the same sum of squares.
 * Unlike cross products, that loses no accuracy on data that are far from centred.
 */
final class Triangle {
  private final int[] slots;

  /** Each row has a slope for each slot and then a constant, and is zero before its own number. */
  private final double[][] rows;

  Triangle(int[] slots) {
    this.slots = slots;
    rows = new double[slots.length + 1][slots.length + 1];
  }

  /** Takes a row, which it overwrites. */
  void add(double[] row) {
    for (int i = 0; i < rows.length; i++) {
      if (row[i] != 0) {
        double[] kept = rows[i];
        double length = Math.hypot(kept[i], row[i]);
        double cos = kept[i] / length;
        double sin = row[i] / length;
        for (int j = i; j < rows.length; j++) {
          double old = kept[j];
          kept[j] = cos * old + sin * row[j];
          row[j] = cos * row[j] - sin * old;
        }
      }
    }
  }

  /** Returns the sum of squares, and seeds this multiple of half its gradient. */
  double sumOfSquares(double[] values, Recorder recorder, double weight) {
    double[] shadows = recorder.shadows.values;
    double sum = 0;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double residual = row[slots.length];
      for (int j = i; j < slots.length; j++) {
        residual += row[j] * values[slots[j]];
      }
      sum += residual * residual;
      for (int j = i; j < slots.length; j++) {
        recorder.tape.seed((int) shadows[slots[j]], weight * residual * row[j]);
      }
    }
    return sum;
  }
}
