package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A symmetric, positive definite matrix of one size, and its Cholesky factor L. */
final class Covariance {
  /** How far an entry may differ from its mirror, as a correlation. */
  static final double ASYMMETRY = 1e-9;

  final int size;

  private final double[] matrix;
  private final Cholesky cholesky;
  private final double[] buffer;
  private double[] inverse = {};
  private boolean inverted;
  private boolean inverseFactored;
  private @Nullable Covariance ofInverse;

  /** NaN unless the matrix is valid. */
  private double logRootDeterminant = Double.NaN;

  private int failedRow;

  Covariance(int size) {
    this.size = size;
    matrix = new double[size * size];
    cholesky = new Cholesky(size);
    buffer = new double[size];
  }

  /** Returns whether this has factored the matrix that lies row by row from a place on. */
  boolean holds(double[] numbers, int from) {
    return !Double.isNaN(logRootDeterminant)
        && Arrays.equals(numbers, from, from + matrix.length, matrix, 0, matrix.length);
  }

  /** Takes such a matrix, and returns whether it is valid. */
  boolean factor(double[] numbers, int from) {
    logRootDeterminant = Double.NaN;
    inverted = inverseFactored = false;
    System.arraycopy(numbers, from, matrix, 0, matrix.length);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        if (!mirrored(i, j)) {
          return false;
        }
        cholesky.set(i, j, get(i, j));
      }
    }
    failedRow = cholesky.factor(0);
    logRootDeterminant = failedRow < 0 ? cholesky.logRootDeterminant() : Double.NaN;
    return failedRow < 0;
  }

  private boolean mirrored(int i, int j) {
    double gap = Math.abs(get(i, j) - get(j, i));
    return gap == 0
        || gap <= ASYMMETRY * Math.sqrt(Math.abs(get(i, i))) * Math.sqrt(Math.abs(get(j, j)));
  }

  /** Says why the matrix is not valid, given the names of its family and its parameter. */
  IllegalArgumentException refusal(String family, String parameter) {
    for (double entry : matrix) {
      Range.FINITE.require(family, parameter, entry);
    }
    String name = family + " " + parameter;
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (!mirrored(i, j)) {
          return new IllegalArgumentException(
              name
                  + " must be symmetric, but ["
                  + i
                  + "]["
                  + j
                  + "] is "
                  + get(i, j)
                  + " and its mirror is "
                  + get(j, i));
        }
      }
    }
    return new IllegalArgumentException(
        name
            + " must be positive definite, but is not at row "
            + failedRow
            + ". If that is rounding, add a little to its diagonal");
  }

  /** Returns the first row whose diagonal entry is not that of a correlation matrix, or -1. */
  int firstScaledRow() {
    for (int i = 0; i < size; i++) {
      if (!(Math.abs(get(i, i) - 1) <= CategoricalFamily.TOLERANCE)) {
        return i;
      }
    }
    return -1;
  }

  double get(int i, int j) {
    return matrix[i * size + j];
  }

  Cholesky cholesky() {
    return cholesky;
  }

  double logRootDeterminant() {
    return logRootDeterminant;
  }

  /** Returns room for one vector. */
  double[] buffer() {
    return buffer;
  }

  /** Returns the inverse, row by row. The first call for a matrix overwrites the buffer. */
  double[] inverse() {
    if (!inverted) {
      inverse = inverse.length == matrix.length ? inverse : new double[matrix.length];
      for (int i = 0; i < size; i++) {
        Arrays.fill(buffer, 0);
        buffer[i] = 1;
        cholesky.solve(buffer);
        for (int j = i; j < size; j++) {
          inverse[i * size + j] = buffer[j];
          inverse[j * size + i] = buffer[j];
        }
      }
      inverted = true;
    }
    return inverse;
  }

  /** Returns the inverse with its own factor. */
  Covariance factoredInverse() {
    if (ofInverse == null) {
      ofInverse = new Covariance(size);
    }
    if (!inverseFactored && !ofInverse.factor(inverse(), 0)) {
      throw new SaturationException("a precision matrix is too nearly singular to be inverted");
    }
    inverseFactored = true;
    return ofInverse;
  }
}
