package dev.fermiac.internal.method.mcmc.tempering;

import dev.fermiac.internal.posterior.mixing.BatchMeans;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The stepping-stone estimate of the evidence (Xie and others, 2011): a product of ratios between
 * rungs, each from both sides of its midpoint.
 */
final class SteppingStones implements Serializable {
  private static final long serialVersionUID = 1;
  private final double[] gaps;
  private final double[] centres;
  private final double[] row;
  private final BatchMeans batches;

  /** Takes typical energies, from which the rest are measured so that no exponential overflows. */
  SteppingStones(double[] betas, double[] energies) {
    gaps = new double[betas.length - 1];
    Arrays.setAll(gaps, k -> betas[k + 1] - betas[k]);
    centres = Arrays.copyOfRange(energies, 1, energies.length);
    // Pairs of a numerator and a denominator. The last is the share of the baseline that is
    // possible.
    row = new double[2 * gaps.length + 2];
    batches = new BatchMeans(row.length, 0);
  }

  void add(double[] energies, int attempts, boolean found) {
    for (int k = 0; k < gaps.length; k++) {
      row[2 * k] = Math.exp(gaps[k] / 2 * (energies[k] - centres[k]));
      row[2 * k + 1] = Math.exp(gaps[k] / 2 * (centres[k] - energies[k + 1]));
    }
    row[row.length - 2] = found ? 1 : 0;
    row[row.length - 1] = attempts;
    batches.add(row);
  }

  /** Returns how many possible states were drawn from the baseline. */
  double possible() {
    return batches.total(row.length - 2);
  }

  double logEvidence() {
    return IntStream.range(0, gaps.length).mapToDouble(k -> gaps[k] * centres[k]).sum()
        + IntStream.range(0, row.length)
            .mapToDouble(i -> sign(i) * Math.log(batches.total(i)))
            .sum();
  }

  private static int sign(int statistics) {
    return statistics % 2 == 0 ? 1 : -1;
  }

  /** Returns each batch's estimate, to first order. */
  double[] byBatch() {
    double[] estimates = new double[batches.count()];
    Arrays.fill(estimates, logEvidence());
    for (int i = 0; i < row.length; i++) {
      int statistics = i;
      double mean =
          IntStream.range(0, estimates.length)
              .mapToDouble(batch -> batches.mean(batch, statistics))
              .average()
              .orElseThrow();
      Arrays.setAll(
          estimates,
          batch ->
              estimates[batch] + sign(statistics) * (batches.mean(batch, statistics) / mean - 1));
    }
    return estimates;
  }
}
