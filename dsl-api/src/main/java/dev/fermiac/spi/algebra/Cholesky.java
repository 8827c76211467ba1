package dev.fermiac.spi.algebra;

import java.util.Arrays;

/**
 * The lower triangle of a symmetric matrix A, which {@link #factor} replaces by its Cholesky factor
 * L, with A = L Lᵀ. Each row is stored from its first column that may not be zero, since the factor
 * stays within that envelope. So a banded matrix costs time in proportion to its size.
 */
public final class Cholesky {
  private final int[] firstColumns;
  private final double[][] rows;

  /** Makes room for a dense matrix. */
  public Cholesky(int size) {
    this(new int[size]);
  }

  /** Takes each row's first column. The array is shared. */
  public Cholesky(int[] firstColumns) {
    this.firstColumns = firstColumns;
    rows = new double[firstColumns.length][];
    Arrays.setAll(rows, i -> new double[i - firstColumns[i] + 1]);
  }

  public int size() {
    return rows.length;
  }

  /** Returns an entry within the envelope. */
  public double get(int i, int j) {
    return rows[i][j - firstColumns[i]];
  }

  public void set(int i, int j, double entry) {
    rows[i][j - firstColumns[i]] = entry;
  }

  public void add(int i, int j, double term) {
    rows[i][j - firstColumns[i]] += term;
  }

  public void clear() {
    for (double[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  /**
   * Factors the matrix. Returns -1, or else the row at which it is seen not to be positive
   * definite, and then the entries mean nothing.
   *
   * @param leastPivot the share of its diagonal entry below which a pivot counts as rounding noise
   */
  public int factor(double leastPivot) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      int first = firstColumns[i];
      for (int j = first; j <= i; j++) {
        double[] above = rows[j];
        int firstAbove = firstColumns[j];
        double rest = row[j - first];
        for (int k = Math.max(first, firstAbove); k < j; k++) {
          rest -= row[k - first] * above[k - firstAbove];
        }
        if (j == i
            && !(rest > Math.max(0, leastPivot * row[j - first])
                && rest < Double.POSITIVE_INFINITY)) {
          return i;
        }
        row[j - first] = j == i ? Math.sqrt(rest) : rest / above[j - firstAbove];
      }
    }
    return -1;
  }

  /** Returns the log of L's determinant, which is half that of A's. */
  public double logRootDeterminant() {
    double sum = 0;
    for (double[] row : rows) {
      sum += Math.log(row[row.length - 1]);
    }
    return sum;
  }

  /** Replaces v by L⁻¹ v. */
  public void solveLower(double[] v) {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      int first = firstColumns[i];
      double rest = v[i];
      for (int k = first; k < i; k++) {
        rest -= row[k - first] * v[k];
      }
      v[i] = rest / row[i - first];
    }
  }

  /** Replaces v by L⁻ᵀ v. */
  public void solveUpper(double[] v) {
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      int first = firstColumns[i];
      v[i] /= row[i - first];
      for (int k = first; k < i; k++) {
        v[k] -= row[k - first] * v[i];
      }
    }
  }

  /** Replaces v by A⁻¹ v. */
  public void solve(double[] v) {
    solveLower(v);
    solveUpper(v);
  }

  /** Replaces z by offset + L z. */
  public void multiplyAdd(double[] z, double[] offset) {
    multiply(z);
    for (int i = 0; i < rows.length; i++) {
      z[i] += offset[i];
    }
  }

  /** Replaces z by L z. */
  public void multiply(double[] z) {
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      int first = firstColumns[i];
      double sum = 0;
      for (int k = first; k <= i; k++) {
        sum += row[k - first] * z[k];
      }
      z[i] = sum;
    }
  }
}
