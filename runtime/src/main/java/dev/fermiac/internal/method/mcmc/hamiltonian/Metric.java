package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The mass matrix, diagonal plus low rank. It is held as a linear map A from whitened coordinates,
 * in which the posterior should look like a standard normal: a scale for each coordinate, and a
 * stretch along the few directions that need one.
 */
final class Metric {
  private static final int DRAWS_TO_LEAN = 50;

  private final double[] scales;
  private LowRankAdaptation lowRank = LowRankAdaptation.NONE;

  Metric(int dimension) {
    scales = new double[dimension];
    reset();
  }

  void reset() {
    Arrays.fill(scales, 1);
    lowRank = LowRankAdaptation.NONE;
  }

  /** Adds step times A p to a position. */
  void move(double[] position, double step, double[] momentum, double[] spare) {
    double[] velocity = momentum;
    if (lowRank.sds().length > 0) {
      System.arraycopy(momentum, 0, spare, 0, spare.length);
      stretch(spare);
      velocity = spare;
    }
    for (int i = 0; i < scales.length; i++) {
      position[i] += step * scales[i] * velocity[i];
    }
  }

  /** Replaces a gradient by Aᵀ times it. */
  void whiten(double[] gradient) {
    for (int i = 0; i < scales.length; i++) {
      gradient[i] *= scales[i];
    }
    stretch(gradient);
  }

  /** Returns the gradient that was whitened to this. */
  double[] unwhitened(double[] gradient) {
    double[] raw = gradient.clone();
    for (int k = 0; k < lowRank.sds().length; k++) {
      stretch(raw, k, 1 / lowRank.sds()[k]);
    }
    for (int i = 0; i < raw.length; i++) {
      raw[i] /= scales[i];
    }
    return raw;
  }

  private void stretch(double[] vector, int which, double factor) {
    double[] direction = lowRank.directions()[which];
    Loops.addMultiple(
        vector, (factor - 1) * PhasePoint.dot(direction, vector), direction, vector.length);
  }

  /** The directions are orthogonal, so each can be stretched in turn. */
  private void stretch(double[] vector) {
    for (int k = 0; k < lowRank.sds().length; k++) {
      stretch(vector, k, lowRank.sds()[k]);
    }
  }

  /** With only one gradient to go by, a coordinate's scale is about its reciprocal. */
  void guess(double[] gradient) {
    Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(1, Math.min(1e20, Math.abs(gradient[i])))));
  }

  /** Fits the map to draws and their gradients. */
  void fit(List<double[]> draws, List<double[]> gradients) {
    double[] ofDraws = new double[scales.length];
    double[] ofGradients = new double[scales.length];
    DMatrixRMaj x = centred(draws, ofDraws);
    DMatrixRMaj g = centred(gradients, ofGradients);
    for (int i = 0; i < scales.length; i++) {
      double ratio = ofDraws[i] / ofGradients[i];
      // This is 1 for an independent normal. Where it is more, as for the scale above a funnel, the
      // chain is slow in that coordinate, and the scale leans toward the spread of the draws.
      double excess =
          draws.size() < DRAWS_TO_LEAN
              ? 1
              : ofDraws[i] / draws.size() * (ofGradients[i] / draws.size());
      double scale = Math.pow(ratio, 0.25) * Math.pow(excess, 0.125);
      scales[i] = scale > 1e-100 && scale < 1e100 ? scale : scales[i];
    }
    CommonOps_DDRM.divideCols(x, scales);
    CommonOps_DDRM.multCols(g, scales);
    lowRank = LowRankAdaptation.fit(x, g);
  }

  /** Also writes each column's sum of squares. */
  private static DMatrixRMaj centred(List<double[]> rows, double[] squares) {
    double[] sums = new double[squares.length];
    rows.forEach(row -> Loops.addMultiple(sums, 1, row, sums.length));
    for (double[] row : rows) {
      Loops.addMultiple(row, -1.0 / rows.size(), sums, sums.length);
      Loops.addProducts(squares, row, row, sums.length);
    }
    return new DMatrixRMaj(rows.toArray(double[][]::new));
  }
}
