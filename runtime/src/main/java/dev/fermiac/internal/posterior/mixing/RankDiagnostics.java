package dev.fermiac.internal.posterior.mixing;

import dev.fermiac.spi.family.NormalFamily;
import java.util.Arrays;

/** Computes rank-normalized diagnostics, for any number of values with the same number of draws. */
public final class RankDiagnostics {
  private final int halves;
  private final int length;
  private final int size;
  private final RadixSort sorter;

  /** The normal score by twice the rank, which ties make a half. */
  private final double[] scores;

  public RankDiagnostics(int chains, int draws) {
    halves = 2 * chains;
    length = draws / 2;
    size = halves * length;
    sorter = new RadixSort(size);
    scores = new double[2 * size];
    Arrays.fill(scores, Double.NaN);
  }

  /** Diagnoses numbers. */
  public Mixing of(double[][] chains) {
    double[] x = Mixing.joined(Autocorrelation.split(chains));
    int[] order = sorter.order(x);
    Autocorrelation bulk = Autocorrelation.of(normalScores(x, order));
    double median = quantile(x, order, 0.5);
    double[] folded = new double[size];
    for (int i = 0; i < size; i++) {
      folded[i] = Math.abs(x[i] - median);
    }
    double spread = Autocorrelation.of(normalScores(folded, foldedOrder(folded, order))).rHat();
    double tail =
        Math.min(tailEss(x, quantile(x, order, 0.05)), tailEss(x, quantile(x, order, 0.95)));
    return new Mixing(
        spread > bulk.rHat() ? spread : bulk.rHat(), bulk.effectiveSampleSize(), tail);
  }

  /** Diagnoses states, which have no tails or spread, and can be ranked by counting. */
  public Mixing ofStates(double[][] chains, int states) {
    double[][] split = Autocorrelation.split(chains);
    int[] counts = new int[states];
    for (double[] half : split) {
      for (double state : half) {
        counts[(int) state]++;
      }
    }
    double[] byState = new double[states];
    for (int state = 0, below = 0; state < states; below += counts[state++]) {
      byState[state] = score(below + (counts[state] - 1) / 2.0);
    }
    for (double[] half : split) {
      for (int i = 0; i < half.length; i++) {
        half[i] = byState[(int) half[i]];
      }
    }
    Autocorrelation bulk = Autocorrelation.of(split);
    return new Mixing(bulk.rHat(), bulk.effectiveSampleSize(), Double.NaN);
  }

  /** Distances from the median fall and then rise along the order, so the largest is at an end. */
  private int[] foldedOrder(double[] folded, int[] order) {
    int[] merged = new int[size];
    for (int low = 0, high = size - 1, at = size - 1; at >= 0; at--) {
      // Arithmetic, because a branch here could not be predicted.
      int lowWins =
          (int) (Double.doubleToRawLongBits(folded[order[high]] - folded[order[low]]) >>> 63);
      merged[at] = order[high + lowWins * (low - high)];
      low += lowWins;
      high -= 1 - lowWins;
    }
    return merged;
  }

  private double[][] normalScores(double[] x, int[] order) {
    double[] z = new double[size];
    for (int from = 0, to; from < size; from = to) {
      to = from + 1;
      while (to < size && x[order[to]] == x[order[from]]) {
        to++;
      }
      if (Double.isNaN(scores[from + to - 1])) {
        scores[from + to - 1] = score((from + to - 1) / 2.0);
      }
      double score = scores[from + to - 1];
      for (int i = from; i < to; i++) {
        z[order[i]] = score;
      }
    }
    double[][] byHalf = new double[halves][];
    Arrays.setAll(byHalf, half -> Arrays.copyOfRange(z, half * length, (half + 1) * length));
    return byHalf;
  }

  /** Blom's score, for a rank that counts from 0. */
  private double score(double rank) {
    return NormalFamily.standardQuantile((rank + 0.625) / (size + 0.25));
  }

  private double quantile(double[] x, int[] order, double p) {
    double at = p * (size - 1);
    double below = x[order[(int) at]];
    double above = x[order[Math.min(size - 1, (int) at + 1)]];
    double share = at - Math.floor(at);
    return below == above ? below : (1 - share) * below + share * above;
  }

  private double tailEss(double[] x, double quantile) {
    double[][] below = new double[halves][length];
    for (int half = 0, at = 0; half < halves; half++) {
      for (int i = 0; i < length; i++) {
        below[half][i] = x[at++] <= quantile ? 1 : 0;
      }
    }
    return Autocorrelation.of(below).effectiveSampleSize();
  }
}
