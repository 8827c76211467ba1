package dev.fermiac.internal.hamilton;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * A linear map A from whitened coordinates, in which the posterior should look like a standard
 * normal: a scale for each coordinate, and a stretch along the few directions that need one.
 */
final class Metric {
  /** A direction is stretched only if its variance is off by more than this factor. */
  private static final double CUTOFF = 2;

  private static final double RIDGE = 1e-9;

  private final double[] scales;
  private double[][] directions = {};

  /** For each direction, its standard deviation less 1. */
  private double[] stretches = {};

  Metric(int dimension) {
    scales = new double[dimension];
    Arrays.fill(scales, 1);
  }

  /** Adds step times A p to a position. */
  void move(double[] position, double step, double[] momentum, double[] spare) {
    stretch(momentum, spare);
    for (int i = 0; i < scales.length; i++) {
      position[i] += step * scales[i] * spare[i];
    }
  }

  /** Replaces a gradient by Aᵀ times it. */
  void whiten(double[] gradient, double[] spare) {
    for (int i = 0; i < scales.length; i++) {
      spare[i] = scales[i] * gradient[i];
    }
    stretch(spare, gradient);
  }

  private void stretch(double[] in, double[] out) {
    System.arraycopy(in, 0, out, 0, in.length);
    for (int k = 0; k < stretches.length; k++) {
      double along = stretches[k] * Point.dot(directions[k], in);
      for (int i = 0; i < out.length; i++) {
        out[i] += along * directions[k][i];
      }
    }
  }

  /** With only one gradient to go by, a coordinate's scale is about its reciprocal. */
  void guess(double[] gradient) {
    Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(1, Math.min(1e20, Math.abs(gradient[i])))));
  }

  /**
   * Fits the map to draws and their gradients. For a normal posterior, the covariance is the
   * geometric mean of that of the draws and the inverse of that of the gradients, exactly, from any
   * draws at all.
   */
  void fit(List<double[]> draws, List<double[]> gradients, boolean stretching) {
    DMatrixRMaj x = centred(draws);
    DMatrixRMaj g = centred(gradients);
    for (int i = 0; i < scales.length; i++) {
      double ratio = squares(x, i) / squares(g, i);
      scales[i] = ratio > 1e-300 && ratio < 1e300 ? Math.pow(ratio, 0.25) : scales[i];
      for (int row = 0; row < x.numRows; row++) {
        x.set(row, i, x.get(row, i) / scales[i]);
        g.set(row, i, g.get(row, i) * scales[i]);
      }
    }
    directions = new double[0][];
    stretches = new double[0];
    if (stretching && scales.length > 1) {
      fitDirections(x, g);
    }
  }

  private void fitDirections(DMatrixRMaj x, DMatrixRMaj g) {
    DMatrixRMaj root = power(covariance(g), 0.5);
    DMatrixRMaj inverseRoot = power(covariance(g), -0.5);
    Eigen fitted = Eigen.of(sandwich(inverseRoot, power(sandwich(root, covariance(x)), 0.5)));
    int[] kept =
        IntStream.range(0, fitted.values.length)
            .filter(
                k ->
                    fitted.values[k] > 1e-12
                        && Math.abs(Math.log(fitted.values[k])) > Math.log(CUTOFF))
            .toArray();
    directions = Arrays.stream(kept).mapToObj(k -> fitted.vectors[k]).toArray(double[][]::new);
    stretches = Arrays.stream(kept).mapToDouble(k -> Math.sqrt(fitted.values[k]) - 1).toArray();
  }

  private static DMatrixRMaj centred(List<double[]> rows) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows.toArray(double[][]::new));
    DMatrixRMaj sums = CommonOps_DDRM.sumCols(matrix, null);
    for (int at = 0; at < matrix.getNumElements(); at++) {
      matrix.data[at] -= sums.data[at % matrix.numCols] / matrix.numRows;
    }
    return matrix;
  }

  private static double squares(DMatrixRMaj matrix, int column) {
    return IntStream.range(0, matrix.numRows)
        .mapToDouble(row -> matrix.get(row, column) * matrix.get(row, column))
        .sum();
  }

  private static DMatrixRMaj covariance(DMatrixRMaj rows) {
    DMatrixRMaj covariance = CommonOps_DDRM.multTransA(1.0 / rows.numRows, rows, rows, null);
    IntStream.range(0, covariance.numRows).forEach(i -> covariance.add(i, i, RIDGE));
    return covariance;
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.mult(CommonOps_DDRM.mult(outer, inner, null), outer, null);
  }

  private static DMatrixRMaj power(DMatrixRMaj symmetric, double exponent) {
    Eigen eigen = Eigen.of(symmetric);
    DMatrixRMaj vectors = new DMatrixRMaj(eigen.vectors);
    DMatrixRMaj scaled = vectors.copy();
    CommonOps_DDRM.multRows(
        Arrays.stream(eigen.values)
            .map(value -> Math.pow(Math.max(RIDGE * RIDGE, value), exponent))
            .toArray(),
        scaled);
    return CommonOps_DDRM.multTransA(vectors, scaled, null);
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Eigen(double[] values, double[][] vectors) {
    /** Falls back on the identity if the decomposition fails, which leaves the metric diagonal. */
    static Eigen of(DMatrixRMaj symmetric) {
      int n = symmetric.numRows;
      var decomposition = DecompositionFactory_DDRM.eig(n, true, true);
      if (!Arrays.stream(symmetric.data).allMatch(Double::isFinite)
          || !decomposition.decompose(symmetric.copy())) {
        decomposition.decompose(CommonOps_DDRM.identity(n));
      }
      return new Eigen(
          IntStream.range(0, n).mapToDouble(k -> decomposition.getEigenvalue(k).real).toArray(),
          IntStream.range(0, n)
              .mapToObj(k -> requireNonNull(decomposition.getEigenVector(k)).data)
              .toArray(double[][]::new));
    }
  }
}
