package dev.fermiac.internal.gradient;

import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.column.Columns;
import java.util.Arrays;

/** A block of a logistic or a Poisson regression, as one column for each coefficient. */
final class Predictors implements Reduced {
  /** The product of this many factors of at most 2 cannot overflow, so one logarithm serves all. */
  static final int MOST_ROWS = 512;

  private static final double LEAST_EXPONENT = -708;

  private final int example;
  private final boolean logistic;
  private final int[] slots;

  /**
   * The slopes by slot, then the offsets, and then the counts. A false outcome's row is negated.
   */
  private final double[][] columns;

  private int count;
  private double logFactorials;

  Predictors(int example, boolean logistic, int[] slots) {
    this.example = example;
    this.logistic = logistic;
    this.slots = slots;
    columns = new double[slots.length + 2][Columns.LANES];
  }

  /** Takes the slopes followed by the offset, and the outcome. */
  void add(double[] row, double outcome) {
    if (count == columns[0].length) {
      Arrays.setAll(columns, k -> Arrays.copyOf(columns[k], 2 * count));
    }
    for (int k = 0; k < row.length; k++) {
      columns[k][count] = logistic && outcome == 0 ? -row[k] : row[k];
    }
    columns[row.length][count++] = outcome;
    logFactorials += logistic ? 0 : Functions.logGamma(outcome + 1);
  }

  @Override
  public int example() {
    return example;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double logDensity(Recorder recorder, double[] values) {
    double[] linear = recorder.columns[0];
    double[] slopes = recorder.columns[1];
    System.arraycopy(columns[slots.length], 0, linear, 0, Columns.padded(count));
    for (int k = 0; k < slots.length; k++) {
      addMultiple(linear, values[slots[k]], columns[k]);
    }
    double total = logistic ? bernoulli(linear, slopes) : poisson(linear, slopes);
    for (int k = 0; k < slots.length; k++) {
      recorder.tape.seed((int) recorder.shadows.values[slots[k]], dot(slopes, columns[k]));
    }
    return total;
  }

  private void addMultiple(double[] sum, double factor, double[] column) {
    for (int i = 0, n = count; i < n; i++) {
      sum[i] += factor * column[i];
    }
  }

  private double bernoulli(double[] logits, double[] slopes) {
    int n = count;
    for (int i = 0; i < n; i++) {
      slopes[i] = -Math.abs(logits[i]);
    }
    Columns.current().exp(slopes, 0, LEAST_EXPONENT, slopes, n);
    double product = 1;
    double twiceLost = 0;
    for (int i = 0; i < n; i++) {
      double odds = slopes[i];
      product *= 1 + odds;
      twiceLost += logits[i] - Math.abs(logits[i]);
      slopes[i] = 0.5 - Math.copySign(1 / (1 + odds) - 0.5, logits[i]);
    }
    return twiceLost / 2 - Math.log(product);
  }

  private double poisson(double[] logRates, double[] slopes) {
    double[] counts = columns[slots.length + 1];
    Columns.current().exp(logRates, 0, LEAST_EXPONENT, slopes, count);
    double total = -logFactorials;
    for (int i = 0, n = count; i < n; i++) {
      total += counts[i] * logRates[i] - slopes[i];
      slopes[i] = counts[i] - slopes[i];
    }
    return total;
  }

  /** Four sums, because one would wait on each addition. */
  private double dot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int whole = count & -4;
    for (int i = 0; i < whole; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (int i = whole; i < count; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }
}
