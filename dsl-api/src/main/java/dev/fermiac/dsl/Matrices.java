package dev.fermiac.dsl;

/**
 * Linear algebra on plain arrays, in which a matrix is an array of its rows. No argument is
 * changed.
 *
 * <p>In a model these have derivatives and allocate nothing, as its own helpers do.
 */
public final class Matrices {
  // The processor reads this source, so it must keep to what a model's body may contain.

  private Matrices() {}

  /** Returns the sum of the products of two vectors' entries. */
  public static double dot(double[] a, double[] b) {
    if (a.length != b.length) {
      throw new IllegalArgumentException(
          "dot needs vectors of one length, but they have " + a.length + " and " + b.length);
    }
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }

  /** Returns the product of a matrix and a column vector. */
  public static double[] times(double[][] matrix, double[] vector) {
    requireColumns(matrix, vector.length);
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      product[i] = dot(matrix[i], vector);
    }
    return product;
  }

  /** Returns the product of two matrices. */
  public static double[][] times(double[][] a, double[][] b) {
    int columns = b.length == 0 ? 0 : b[0].length;
    requireColumns(a, b.length);
    requireColumns(b, columns);
    double[][] product = new double[a.length][columns];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < b.length; k++) {
        for (int j = 0; j < columns; j++) {
          product[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return product;
  }

  /** Returns the matrix whose rows are this one's columns. */
  public static double[][] transpose(double[][] matrix) {
    int columns = matrix.length == 0 ? 0 : matrix[0].length;
    requireColumns(matrix, columns);
    double[][] transposed = new double[columns][matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < columns; j++) {
        transposed[j][i] = matrix[i][j];
      }
    }
    return transposed;
  }

  /**
   * Returns the lower triangular L for which L times its transpose is the matrix, which must be
   * symmetric and positive definite.
   */
  public static double[][] cholesky(double[][] matrix) {
    int n = matrix.length;
    requireColumns(matrix, n);
    double[][] root = new double[n][n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= root[i][k] * root[j][k];
        }
        if (i == j && !(rest > 0)) {
          throw new IllegalArgumentException(
              "cholesky needs a positive definite matrix, but this one fails at row " + i);
        }
        if (Math.abs(matrix[i][j] - matrix[j][i]) > 1e-8 * Math.sqrt(matrix[i][i] * matrix[j][j])) {
          throw new IllegalArgumentException(
              "cholesky needs a symmetric matrix, but ["
                  + i
                  + "]["
                  + j
                  + "] is "
                  + matrix[i][j]
                  + " and ["
                  + j
                  + "]["
                  + i
                  + "] is "
                  + matrix[j][i]);
        }
        root[i][j] = i == j ? Math.sqrt(rest) : rest / root[j][j];
      }
    }
    return root;
  }

  /** Returns the x for which {@code times(matrix, x)} is the vector. The matrix must be square. */
  public static double[] solve(double[][] matrix, double[] vector) {
    int n = matrix.length;
    if (vector.length != n) {
      throw new IllegalArgumentException(
          "solve was given " + n + " rows, but a vector of length " + vector.length);
    }
    double[][] rows = triangular(matrix, vector);
    double[] x = new double[n];
    for (int i = n - 1; i >= 0; i--) {
      if (rows[i][i] == 0) {
        throw new IllegalArgumentException("solve was given a singular matrix");
      }
      double rest = rows[i][n];
      for (int j = i + 1; j < n; j++) {
        rest -= rows[i][j] * x[j];
      }
      x[i] = rest / rows[i][i];
    }
    return x;
  }

  /**
   * Returns the log of the absolute value of a square matrix's determinant, which is negative
   * infinity if it is singular.
   */
  public static double logDeterminant(double[][] matrix) {
    double[][] rows = triangular(matrix, new double[matrix.length]);
    double sum = 0;
    for (int i = 0; i < matrix.length; i++) {
      sum += Math.log(Math.abs(rows[i][i]));
    }
    return sum;
  }

  /** Gaussian elimination with partial pivoting, on a copy that has one more column. */
  static double[][] triangular(double[][] matrix, double[] last) {
    int n = matrix.length;
    requireColumns(matrix, n);
    double[][] rows = new double[n][n + 1];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows[i][j] = matrix[i][j];
      }
      rows[i][n] = last[i];
    }
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        if (Math.abs(rows[i][k]) > Math.abs(rows[pivot][k])) {
          pivot = i;
        }
      }
      for (int j = k; j <= n; j++) {
        double held = rows[k][j];
        rows[k][j] = rows[pivot][j];
        rows[pivot][j] = held;
      }
      for (int i = k + 1; i < n && rows[k][k] != 0; i++) {
        double factor = rows[i][k] / rows[k][k];
        for (int j = k + 1; j <= n; j++) {
          rows[i][j] -= factor * rows[k][j];
        }
      }
    }
    return rows;
  }

  static void requireColumns(double[][] matrix, int columns) {
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i].length != columns) {
        throw new IllegalArgumentException(
            "the matrix needs " + columns + " columns, but row " + i + " has " + matrix[i].length);
      }
    }
  }
}
