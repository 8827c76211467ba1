package dev.fermiac.spi.family;

import java.util.Arrays;

/** A covariance's Cholesky factor L, which is computed again only when the matrix changes. */
final class Covariance {
  private static final double ASYMMETRY = 1e-9;

  private double[][] matrix = {};
  private double[][] lower = {};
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
      lower = new double[size][size];
      white = new double[size];
    }
    double sum = 0;
    for (int i = 0; i < size; i++) {
      System.arraycopy(given[i], 0, matrix[i], 0, size);
      factorRow(given, i);
      sum += Math.log(lower[i][i]);
    }
    logRootDeterminant = sum;
  }

  private void factorRow(double[][] given, int i) {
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
      for (int k = 0; k < j; k++) {
        entry -= lower[i][k] * lower[j][k];
      }
      if (j == i && !(entry > 0)) {
        throw new IllegalArgumentException(
            "MultivariateNormal covariance must be positive definite, but is not at row "
                + i
                + ". If that is rounding, add a little to its diagonal");
      }
      lower[i][j] = j == i ? Math.sqrt(entry) : entry / lower[j][j];
    }
  }

  double root(int i, int j) {
    return lower[i][j];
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
      double rest = x[i] - mean[i];
      for (int k = 0; k < i; k++) {
        rest -= lower[i][k] * white[k];
      }
      white[i] = rest / lower[i][i];
    }
    return white;
  }

  /** Replaces z by mean + L z. */
  void colour(double[] z, double[] mean) {
    for (int i = z.length - 1; i >= 0; i--) {
      double sum = mean[i];
      for (int k = 0; k <= i; k++) {
        sum += lower[i][k] * z[k];
      }
      z[i] = sum;
    }
  }

  /** Replaces a vector by the inverse covariance times it. */
  void solve(double[] v) {
    for (int i = 0; i < v.length; i++) {
      for (int k = 0; k < i; k++) {
        v[i] -= lower[i][k] * v[k];
      }
      v[i] /= lower[i][i];
    }
    for (int i = v.length - 1; i >= 0; i--) {
      v[i] /= lower[i][i];
      for (int k = 0; k < i; k++) {
        v[k] -= lower[i][k] * v[i];
      }
    }
  }
}
