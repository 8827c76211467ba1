package dev.fermiac.internal.exact.graph;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/** Importance sampling from a guide, with weights taken relative to the greatest so far. */
final class GuidedRun {
  final double[][] marginals;
  final double logEvidence;
  final double effectiveSamples;

  /** The standard error of the evidence, as a share of it. */
  final double relativeError;

  GuidedRun(FactorGraph graph, int[] evidence, Guide guide, int samples, long seed) {
    int n = evidence.length;
    marginals = new double[n][];
    Arrays.setAll(marginals, v -> new double[graph.cardinalities()[v]]);
    int[][] columns = new int[n][Guide.BLOCK];
    for (int v = 0; v < n; v++) {
      Arrays.fill(columns[v], evidence[v]);
    }
    GuideWorkspace workspace = guide.newWorkspace();
    Rng rng = new Rng(seed, 0);
    double[] weights = new double[Guide.BLOCK];
    double shift = -Double.MAX_VALUE;
    double sum = 0;
    double squares = 0;
    for (int done = 0; done < samples; done += Guide.BLOCK) {
      int count = Math.min(Guide.BLOCK, samples - done);
      Arrays.fill(weights, 0);
      workspace.draw(rng, columns, weights, count);
      double most = Logs.max(weights, 0, 1, count);
      if (most > shift) {
        double scale = Math.exp(shift - most);
        sum *= scale;
        squares *= scale * scale;
        scaleMarginals(scale);
        shift = most;
      }
      for (int p = 0; p < count; p++) {
        weights[p] = Math.exp(weights[p] - shift);
        sum += weights[p];
        squares += weights[p] * weights[p];
      }
      for (int v = 0; v < n; v++) {
        tally(marginals[v], columns[v], weights, count);
      }
    }
    scaleMarginals(1 / sum);
    logEvidence = shift + Math.log(sum / samples);
    effectiveSamples = sum * sum / squares;
    relativeError = Math.sqrt(Math.max(1 / effectiveSamples - 1.0 / samples, 0));
  }

  private static void tally(double[] marginal, int[] column, double[] weights, int count) {
    for (int p = 0; p < count; p++) {
      marginal[column[p]] += weights[p];
    }
  }

  private void scaleMarginals(double scale) {
    for (double[] marginal : marginals) {
      Arrays.setAll(marginal, s -> marginal[s] * scale);
    }
  }
}
