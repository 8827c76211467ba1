package dev.fermiac.internal.method.mcmc.hamiltonian;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Fits the low-rank part of the mass matrix to draws and their gradients, as nutpie does: the
 * directions along which scaled draws are much wider or narrower than a standard normal. For a
 * normal posterior, the covariance is the geometric mean of that of the draws and the inverse of
 * that of the gradients, exactly, from any draws at all.
 *
 * @param sds the standard deviation along each direction
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record LowRankAdaptation(double[][] directions, double[] sds) {
  static final LowRankAdaptation NONE = new LowRankAdaptation(new double[0][], new double[0]);

  /** A direction is stretched only if its variance is off by more than this factor. */
  private static final double CUTOFF = 1.5;

  private static final double DRAWS_PER_DIRECTION = 2.5;

  /**
   * With fewer draws than this and than the coordinates, a chain's drift would pass for a
   * direction.
   */
  private static final int ENOUGH_DRAWS = 100;

  private static final int FEWEST_SEARCHED = 8;

  /** Up to this many coordinates, every direction is searched at once. */
  private static final int SMALL = 32;

  private static final int MOST_SEARCHED = 256;
  private static final double RIDGE = 1e-9;

  /** Takes centred draws and gradients as rows. The search widens for as long as it finds much. */
  static LowRankAdaptation fit(DMatrixRMaj x, DMatrixRMaj g) {
    int most =
        Math.min(Math.min(x.numCols, MOST_SEARCHED), (int) (x.numRows / DRAWS_PER_DIRECTION));
    if (most < 2 || x.numRows < Math.min(x.numCols, ENOUGH_DRAWS)) {
      return NONE;
    }
    for (int rank = x.numCols <= SMALL ? most : Math.min(most, FEWEST_SEARCHED);
        ;
        rank = Math.min(most, 2 * rank)) {
      DMatrixRMaj basis = rank == x.numCols ? CommonOps_DDRM.identity(rank) : leading(x, g, rank);
      LowRankAdaptation found = within(basis, x, g);
      if (rank == most || 2 * found.sds.length <= rank) {
        return found;
      }
    }
  }

  /**
   * Returns orthonormal rows along which the draws or the gradients vary most, by subspace
   * iteration.
   */
  private static DMatrixRMaj leading(DMatrixRMaj x, DMatrixRMaj g, int rank) {
    DMatrixRMaj both = CommonOps_DDRM.concatRowsMulti(x, g);
    DMatrixRMaj basis = new DMatrixRMaj(rank, x.numCols);
    Rng rng = RandomStream.unseeded();
    Arrays.setAll(basis.data, k -> rng.normal());
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(both, null);
    for (int round = 0; round < 2; round++) {
      DMatrixRMaj images =
          CommonOps_DDRM.mult(CommonOps_DDRM.mult(basis, transposed, null), both, null);
      var qr = DecompositionFactory_DDRM.qr(x.numCols, rank);
      if (MatrixFeatures_DDRM.hasUncountable(images)
          || !qr.decompose(CommonOps_DDRM.transpose(images, null))) {
        return CommonOps_DDRM.identity(rank, x.numCols);
      }
      basis = CommonOps_DDRM.transpose(qr.getQ(null, true), null);
    }
    return basis;
  }

  private static LowRankAdaptation within(DMatrixRMaj basis, DMatrixRMaj x, DMatrixRMaj g) {
    Eigen ofGradients = Eigen.of(covariance(basis, g));
    DMatrixRMaj middle =
        Eigen.of(sandwich(ofGradients.power(0.5), covariance(basis, x))).power(0.5);
    Eigen fitted = Eigen.of(sandwich(ofGradients.power(-0.5), middle));
    DMatrixRMaj directions = CommonOps_DDRM.mult(new DMatrixRMaj(fitted.vectors), basis, null);
    int[] kept =
        IntStream.range(0, fitted.values.length)
            .filter(
                k ->
                    fitted.values[k] > 1e-12
                        && Math.abs(Math.log(fitted.values[k])) > Math.log(CUTOFF))
            .toArray();
    return new LowRankAdaptation(
        Arrays.stream(kept)
            .mapToObj(k -> CommonOps_DDRM.extractRow(directions, k, null).data)
            .toArray(double[][]::new),
        Arrays.stream(kept).mapToDouble(k -> Math.sqrt(fitted.values[k])).toArray());
  }

  private static DMatrixRMaj covariance(DMatrixRMaj basis, DMatrixRMaj rows) {
    DMatrixRMaj projected = CommonOps_DDRM.multTransB(basis, rows, null);
    DMatrixRMaj covariance =
        CommonOps_DDRM.multTransB(1.0 / rows.numRows, projected, projected, null);
    IntStream.range(0, covariance.numRows).forEach(i -> covariance.add(i, i, RIDGE));
    return covariance;
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.mult(CommonOps_DDRM.mult(outer, inner, null), outer, null);
  }

  private record Eigen(double[] values, double[][] vectors) {
    /** Falls back on the identity if the decomposition fails, which leaves the metric diagonal. */
    static Eigen of(DMatrixRMaj symmetric) {
      int n = symmetric.numRows;
      var decomposition = DecompositionFactory_DDRM.eig(n, true, true);
      if (MatrixFeatures_DDRM.hasUncountable(symmetric)
          || !decomposition.decompose(symmetric.copy())) {
        decomposition.decompose(CommonOps_DDRM.identity(n));
      }
      return new Eigen(
          IntStream.range(0, n).mapToDouble(k -> decomposition.getEigenvalue(k).real).toArray(),
          IntStream.range(0, n)
              .mapToObj(k -> requireNonNull(decomposition.getEigenVector(k)).data)
              .toArray(double[][]::new));
    }

    DMatrixRMaj power(double exponent) {
      DMatrixRMaj rows = new DMatrixRMaj(vectors);
      DMatrixRMaj scaled = rows.copy();
      CommonOps_DDRM.multRows(
          Arrays.stream(values)
              .map(value -> Math.pow(Math.max(RIDGE * RIDGE, value), exponent))
              .toArray(),
          scaled);
      return CommonOps_DDRM.multTransA(rows, scaled, null);
    }
  }
}
