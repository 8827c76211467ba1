package dev.fermiac.internal.exact.gaussian;

import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.math.column.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A square-root Kalman filter's state for each particle of a block: each row is its mean plus
 * multiples of some independent standard normals. Whatever the rounding, the covariance that this
 * implies cannot become indefinite.
 */
public final class SquareRootGaussian {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  /** A mean, and then a column for each standard normal. */
  private final List<List<double[]>> rows = new ArrayList<>();

  private final int capacity;
  private final double[] variance;
  private final double[] inverse;
  private final double[] gain;
  private final List<List<double[]>> spare = new ArrayList<>();
  public int size;
  public int noises;

  /** The number of particles. */
  public int n;

  public SquareRootGaussian(int capacity) {
    this.capacity = capacity;
    variance = new double[capacity];
    inverse = new double[capacity];
    gain = new double[capacity];
  }

  private double[] at(List<List<double[]>> matrix, int row, int place) {
    while (matrix.size() <= row) {
      matrix.add(new ArrayList<>());
    }
    List<double[]> columns = matrix.get(row);
    while (columns.size() <= place) {
      columns.add(new double[capacity]);
    }
    return columns.get(place);
  }

  public double[] mean(int row) {
    return at(rows, row, 0);
  }

  public double[] factor(int row, int noise) {
    return at(rows, row, 1 + noise);
  }

  /** Adds a row of zeros, and returns its number. */
  public int addRow() {
    for (int place = 0; place <= noises; place++) {
      Arrays.fill(at(rows, size, place), 0, n, 0);
    }
    return size++;
  }

  /** Adds a standard normal on which no row depends yet, and returns its number. */
  public int addNoise() {
    for (int row = 0; row < size; row++) {
      Arrays.fill(factor(row, noises), 0, n, 0);
    }
    return noises++;
  }

  /** Adds a multiple of one row to another. */
  public void addMultiple(int target, double[] coefficients, int source) {
    for (int place = 0; place <= noises; place++) {
      Loops.addProducts(at(rows, target, place), coefficients, at(rows, source, place), n);
    }
  }

  public void swap(int row, int other) {
    Collections.swap(rows, row, other);
  }

  private void covariance(int row, int other, double[] out) {
    Arrays.fill(out, 0, n, 0);
    for (int noise = 0; noise < noises; noise++) {
      Loops.addProducts(out, factor(row, noise), factor(other, noise), n);
    }
  }

  /** Writes a draw of a row, in place of some standard normals. */
  public void draw(int row, double[] normals) {
    covariance(row, row, variance);
    double[] mean = mean(row);
    for (int p = 0; p < n; p++) {
      normals[p] = mean[p] + Math.sqrt(variance[p]) * normals[p];
    }
  }

  /**
   * Conditions the other rows on a value of one, and writes that value's log density. The row is
   * then spent.
   */
  public void condition(int row, double[] values, double[] logDensities) {
    covariance(row, row, variance);
    double[] miss = mean(row);
    for (int p = 0; p < n; p++) {
      inverse[p] = -1 / variance[p];
      miss[p] -= values[p];
    }
    Arrays.fill(variance, n, Columns.padded(n), 1);
    logs(variance, logDensities, n);
    for (int p = 0; p < n; p++) {
      logDensities[p] = 0.5 * (miss[p] * miss[p] * inverse[p] - logDensities[p] - LOG_TWO_PI);
    }
    for (int other = 0; other < size; other++) {
      if (other != row) {
        covariance(other, row, gain);
        multiply(gain, inverse);
        addMultiple(other, gain, row);
      }
    }
  }

  /** A whole lane of logarithms would be most of an exact filter's work. */
  public static void logs(double[] in, double[] out, int n) {
    if (n == 1) {
      out[0] = Math.log(in[0]);
    } else {
      Columns.current().log(in, out, n);
    }
  }

  private void multiply(double[] column, double[] by) {
    for (int p = 0; p < n; p++) {
      column[p] *= by[p];
    }
  }

  /**
   * Makes the root lower triangular, with one standard normal for each row, by modified
   * Gram-Schmidt.
   */
  public void compress() {
    for (int row = 0; row < size; row++) {
      covariance(row, row, variance);
      double[] length = at(spare, row, row);
      for (int p = 0; p < n; p++) {
        length[p] = Math.sqrt(variance[p]);
        // A row that earlier ones determine may have no length left, and then no direction.
        inverse[p] = 1 / (length[p] + 1e-150);
      }
      for (int noise = 0; noise < noises && row + 1 < size; noise++) {
        multiply(factor(row, noise), inverse);
      }
      for (int later = row + 1; later < size; later++) {
        double[] along = at(spare, later, row);
        covariance(later, row, along);
        for (int p = 0; p < n; p++) {
          gain[p] = -along[p];
        }
        for (int noise = 0; noise < noises; noise++) {
          Loops.addProducts(factor(later, noise), gain, factor(row, noise), n);
        }
      }
    }
    noises = size;
    for (int row = 0; row < size; row++) {
      for (int noise = 0; noise < size; noise++) {
        if (noise <= row) {
          System.arraycopy(at(spare, row, noise), 0, factor(row, noise), 0, n);
        } else {
          Arrays.fill(factor(row, noise), 0, n, 0);
        }
      }
    }
  }
}
