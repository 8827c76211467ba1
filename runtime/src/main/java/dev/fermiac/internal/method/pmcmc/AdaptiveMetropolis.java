package dev.fermiac.internal.method.pmcmc;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.family.Rng;

/**
 * The proposal of adaptive Metropolis (Haario, Saksman and Tamminen, 2001): normal steps whose
 * covariance follows a chain's recent positions during warm-up.
 */
final class AdaptiveMetropolis {
  private static final double TARGET_ACCEPTANCE = 0.2;

  /** A noisy likelihood rejects even the smallest steps, which must not shrink them to nothing. */
  private static final double LEAST_LOG_SCALE = -1;

  private final double[] mean;
  private final double[] deviations;

  /** The lower triangle. */
  private final double[][] covariance;

  private Cholesky root;
  private Cholesky spare;
  private double logScale;
  private int count;

  AdaptiveMetropolis(double[] start) {
    mean = start.clone();
    deviations = new double[start.length];
    covariance = new double[start.length][];
    root = new Cholesky(start.length);
    spare = new Cholesky(start.length);
    for (int i = 0; i < start.length; i++) {
      covariance[i] = new double[i + 1];
      covariance[i][i] = 0.1 * Math.max(1, 0.1 * start[i] * start[i]);
      root.set(i, i, 1);
    }
    factor();
  }

  /** Keeps the old factor if rounding has spoiled the covariance. */
  private void factor() {
    for (int i = 0; i < mean.length; i++) {
      for (int j = 0; j <= i; j++) {
        spare.set(i, j, covariance[i][j]);
      }
    }
    if (spare.factor(0) < 0) {
      Cholesky old = root;
      root = spare;
      spare = old;
    }
  }

  void propose(double[] from, double[] to, Rng rng) {
    double scale = Math.exp(logScale) * 2.38 / Math.sqrt(mean.length);
    for (int i = 0; i < to.length; i++) {
      to[i] = scale * rng.normal();
    }
    root.multiplyAdd(to, from);
  }

  /** Takes whether the chain may still be far from the posterior, and so must forget quickly. */
  void learn(double[] position, double acceptance, boolean early) {
    count = early ? Math.min(count + 1, 20 * mean.length) : count + 1;
    double share = 1.0 / (count + 20 + 5 * mean.length);
    for (int i = 0; i < mean.length; i++) {
      deviations[i] = position[i] - mean[i];
      mean[i] += share * deviations[i];
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = (1 - share) * (covariance[i][j] + share * deviations[i] * deviations[j]);
      }
    }
    logScale =
        Math.max(
            LEAST_LOG_SCALE, Math.min(1, logScale + 3 * share * (acceptance - TARGET_ACCEPTANCE)));
    factor();
  }
}
