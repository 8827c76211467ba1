package dev.fermiac.internal.method.mcmc.evidence;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.LogEvidence;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.mixing.Mixing;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Estimates the evidence Z from a chain's draws, as the posterior mean of g/p is 1/Z for any
 * normalized g. The g here is proportional to q p/(q Z + p), for a q that is fitted to the first
 * half of each chain. So g/p is bounded, whatever the tails are, and draws from q give g's
 * normalizer. This is Meng and Wong's bridge.
 */
public final class BridgeSampling {

  private static final double WORK = 2e9;
  private static final int FEWEST = 1000;
  private static final int MOST = 20_000;

  /** With fewer effective terms than this on either side, the error is itself unreliable. */
  private static final double FEW = 50;

  private BridgeSampling() {}

  /** Takes the draws of equally long chains, one after another. */
  public static LogEvidence of(Terms terms, Draws draws, int chains, long seed) {
    int length = draws.size() / chains;
    int fitted = (int) Math.max(FEWEST, Math.min(MOST, 2e7 / terms.layout.slots()));
    int[] fitting =
        IntStream.range(0, chains)
            .flatMap(chain -> spread(chain * length, length / 2, fitted / chains))
            .toArray();
    BridgeProposal reference =
        new BridgeProposal(terms, draws, fitting, RandomStream.BRIDGE_SAMPLING.rng(seed));
    if (reference.exact()) {
      return new LogEvidence(reference.logRatioAt(0), 0, null);
    }
    int wanted = (int) Math.max(FEWEST, Math.min(MOST, WORK / reference.cost));
    double[][] byChain = new double[chains][];
    Arrays.setAll(
        byChain,
        chain ->
            spread(chain * length + length / 2, length - length / 2, wanted / chains)
                .mapToDouble(reference::logRatioAt)
                .toArray());
    double[] posterior = Mixing.joined(byChain);
    double[] own =
        DoubleStream.generate(reference::logRatioAtOwnDraw)
            .limit(Math.max(FEWEST, posterior.length))
            .toArray();
    double logZ = solve(posterior, own);

    double[][] reverse =
        Arrays.stream(byChain).map(ratios -> shares(ratios, logZ, -1)).toArray(double[][]::new);
    double[] back = Mixing.joined(reverse);
    double[] forward = shares(own, logZ, 1);
    double backError = Sample.constant(back) ? 0 : Mixing.errorOfMean(reverse) / mean(back);
    double error =
        Math.hypot(
            backError, Math.sqrt(Math.max(0, 1 / effective(forward) - 1.0 / forward.length)));
    if (!Double.isFinite(error)) {
      throw new InferenceException(
          "The evidence cannot be found from these draws, which no simple density resembles. Use tempering() or annealedImportance()");
    }
    boolean poor =
        Math.min(effective(back), effective(forward)) < FEW
            || mean(back) * back.length < FEW
            || backError > 1 / Math.sqrt(FEW);
    return new LogEvidence(
        logZ,
        error,
        poor
            ? new Warning(
                Warning.Kind.POOR_REFERENCE,
                "The density that was fitted to the draws overlaps them little, so the log evidence may be further off than its error. Ask for more draws, or use tempering().")
            : null);
  }

  /** Returns at most so many evenly spaced positions of a range. */
  private static IntStream spread(int first, int length, int most) {
    int count = Math.min(length, Math.max(4, most));
    return IntStream.range(0, count).map(k -> first + (int) ((long) k * length / count));
  }

  /**
   * Finds the log Z at which both sides see the same overlap. Their difference falls as it rises.
   */
  private static double solve(double[] posterior, double[] own) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(posterior), Arrays.stream(own))
            .filter(Double::isFinite)
            .summaryStatistics();
    double low = Math.max(range.getMin(), range.getMax() - 1e6) - 50;
    double high = range.getMax() + 50;
    for (int halvings = 0; halvings < 60; halvings++) {
      double middle = (low + high) / 2;
      if (mean(shares(own, middle, 1)) > mean(shares(posterior, middle, -1))) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns p/(p + q Z) at each ratio, or with a negative side, q Z/(p + q Z). */
  private static double[] shares(double[] logRatios, double logZ, int side) {
    return Arrays.stream(logRatios)
        .map(ratio -> Functions.logistic(side * (ratio - logZ)))
        .toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static double effective(double[] weights) {
    double sum = Arrays.stream(weights).sum();
    return sum * sum / Loops.dot(weights, weights, 0, weights.length);
  }
}
