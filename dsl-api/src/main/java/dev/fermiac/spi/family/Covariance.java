package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import java.util.Arrays;

/** A covariance's Cholesky factor L, which is computed again only when the matrix changes. */
final class Covariance {
  private static final double ASYMMETRY = 1e-9;

  private double[][] matrix = {};
  private Cholesky cholesky = new Cholesky(0);
  private double[] white = {};
  private double logRootDeterminant = Double.NaN;

  void factor(double[][] given, int size) {
    boolean same = matrix.length == size && !Double.isNaN(logRootDeterminant);
    for (int i = 0; i < size; i++) {
      if (given == null || (i < given.length && given[i] == null)) {
        throw new IllegalArgumentException(
            "MultivariateNormal covariance" + (given == null ? "" : "[" + i + "]") + " is null");
      }
      if (given.length != size || given[i].length != size) {
        throw new IllegalArgumentException(
            "MultivariateNormal has a mean of length "
                + size
                + ", so its covariance must be "
                + size
                + " by "
                + size);
      }
      same = same && Arrays.equals(given[i], matrix[i]);
    }
    if (same) {
      return;
    }
    logRootDeterminant = Double.NaN;
    if (matrix.length != size) {
      matrix = new double[size][size];
      cholesky = new Cholesky(size);
      white = new double[size];
    }
    for (int i = 0; i < size; i++) {
      System.arraycopy(given[i], 0, matrix[i], 0, size);
      loadRow(given, i);
    }
    int failed = cholesky.factor(0);
    if (failed >= 0) {
      throw new IllegalArgumentException(
          "MultivariateNormal covariance must be positive definite, but is not at row "
              + failed
              + ". If that is rounding, add a little to its diagonal");
    }
    logRootDeterminant = cholesky.logRootDeterminant();
  }

  private void loadRow(double[][] given, int i) {
    for (int j = 0; j <= i; j++) {
      double entry = given[i][j];
      Range.FINITE.require("MultivariateNormal", "covariance", entry);
      if (!(Math.abs(entry - given[j][i])
          <= ASYMMETRY * Math.sqrt(Math.abs(given[i][i])) * Math.sqrt(Math.abs(given[j][j])))) {
        throw new IllegalArgumentException(
            "MultivariateNormal covariance must be symmetric, but ["
                + i
                + "]["
                + j
                + "] is "
                + entry
                + " and its mirror is "
                + given[j][i]);
      }
      cholesky.set(i, j, entry);
    }
  }

  Cholesky cholesky() {
    return cholesky;
  }

  void setTo(Covariance other) {
    factor(other.matrix, other.matrix.length);
  }

  double logRootDeterminant() {
    return logRootDeterminant;
  }

  /** Solves L z = x - mean. */
  double[] whiten(double[] x, double[] mean) {
    for (int i = 0; i < white.length; i++) {
      white[i] = x[i] - mean[i];
    }
    cholesky.solveLower(white);
    return white;
  }
}
