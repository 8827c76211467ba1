package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import java.util.Arrays;

/**
 * A symmetric, positive definite matrix and its Cholesky factor L, which is computed again only
 * when the matrix changes.
 */
final class Covariance {
  private static final double ASYMMETRY = 1e-9;

  private double[] matrix = {};
  private Cholesky cholesky = new Cholesky(0);
  private double[] buffer = {};
  private double[][] inverse = {};
  private boolean inverted;
  private double logRootDeterminant = Double.NaN;

  /** Takes a matrix, row by row from a place on, and the names that an error gives it. */
  void factor(String family, String parameter, double[] numbers, int from, int size) {
    if (!Double.isNaN(logRootDeterminant)
        && Arrays.equals(numbers, from, from + size * size, matrix, 0, matrix.length)) {
      return;
    }
    logRootDeterminant = Double.NaN;
    inverted = false;
    if (buffer.length != size) {
      matrix = new double[size * size];
      cholesky = new Cholesky(size);
      buffer = new double[size];
    }
    System.arraycopy(numbers, from, matrix, 0, matrix.length);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        cholesky.set(i, j, checked(family, parameter, i, j));
      }
    }
    int failed = cholesky.factor(0);
    if (failed >= 0) {
      throw new IllegalArgumentException(
          family
              + " "
              + parameter
              + " must be positive definite, but is not at row "
              + failed
              + ". If that is rounding, add a little to its diagonal");
    }
    logRootDeterminant = cholesky.logRootDeterminant();
  }

  private double checked(String family, String parameter, int i, int j) {
    int size = buffer.length;
    double entry = matrix[i * size + j];
    double mirror = matrix[j * size + i];
    Range.FINITE.require(family, parameter, entry);
    Range.FINITE.require(family, parameter, matrix[i * size + i]);
    if (!(Math.abs(entry - mirror)
        <= ASYMMETRY
            * Math.sqrt(Math.abs(matrix[i * size + i]))
            * Math.sqrt(Math.abs(matrix[j * size + j])))) {
      throw new IllegalArgumentException(
          family
              + " "
              + parameter
              + " must be symmetric, but ["
              + i
              + "]["
              + j
              + "] is "
              + entry
              + " and its mirror is "
              + mirror);
    }
    return entry;
  }

  Cholesky cholesky() {
    return cholesky;
  }

  double logRootDeterminant() {
    return logRootDeterminant;
  }

  /** Returns room for one vector, which {@link #whiten} also uses. */
  double[] buffer() {
    return buffer;
  }

  /** Solves L z = x - mean. */
  double[] whiten(double[] x, double[] mean) {
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] = x[i] - mean[i];
    }
    cholesky.solveLower(buffer);
    return buffer;
  }

  double[][] inverse() {
    if (!inverted) {
      inverse =
          inverse.length == buffer.length ? inverse : new double[buffer.length][buffer.length];
      for (int i = 0; i < inverse.length; i++) {
        Arrays.fill(inverse[i], 0);
        inverse[i][i] = 1;
        cholesky.solve(inverse[i]);
      }
      inverted = true;
    }
    return inverse;
  }
}
