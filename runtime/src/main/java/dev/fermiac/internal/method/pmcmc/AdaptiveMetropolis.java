package dev.fermiac.internal.method.pmcmc;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/** Normal steps whose covariance follows a chain's recent positions during warm-up. */
final class AdaptiveMetropolis {
  private static final double TARGET_ACCEPTANCE = 0.2;

  /** A noisy likelihood rejects even the smallest steps, which must not shrink them to nothing. */
  private static final double LEAST_LOG_SCALE = -1;

  private final double[] mean;
  private final double[] normals;
  private final DMatrixRMaj covariance;
  private DMatrixRMaj root;
  private double logScale;
  private int count;

  AdaptiveMetropolis(double[] start) {
    mean = start.clone();
    normals = new double[start.length];
    covariance =
        CommonOps_DDRM.diag(
            Arrays.stream(start).map(x -> 0.1 * Math.max(1, 0.1 * x * x)).toArray());
    root = covariance.copy();
    factor();
  }

  private void factor() {
    var cholesky = DecompositionFactory_DDRM.chol(mean.length, true);
    if (mean.length > 0 && cholesky.decompose(covariance.copy())) {
      root = cholesky.getT(null);
    }
  }

  void propose(double[] from, double[] to, Rng rng) {
    double scale = Math.exp(logScale) * 2.38 / Math.sqrt(mean.length);
    for (int i = 0; i < to.length; i++) {
      normals[i] = scale * rng.normal();
      to[i] = from[i];
      for (int j = 0; j <= i; j++) {
        to[i] += root.get(i, j) * normals[j];
      }
    }
  }

  /** Takes whether the chain may still be far from the posterior, and so must forget quickly. */
  void learn(double[] position, double acceptance, boolean early) {
    count = early ? Math.min(count + 1, 20 * mean.length) : count + 1;
    double share = 1.0 / (count + 20 + 5 * mean.length);
    for (int i = 0; i < mean.length; i++) {
      normals[i] = position[i] - mean[i];
      mean[i] += share * normals[i];
      for (int j = 0; j <= i; j++) {
        covariance.set(
            i, j, (1 - share) * (covariance.get(i, j) + share * normals[i] * normals[j]));
        covariance.set(j, i, covariance.get(i, j));
      }
    }
    logScale =
        Math.max(
            LEAST_LOG_SCALE, Math.min(1, logScale + 3 * share * (acceptance - TARGET_ACCEPTANCE)));
    factor();
  }
}
