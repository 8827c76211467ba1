package dev.fermiac.internal.posterior;

import java.util.Arrays;

/** The quantiles of one slot's weighted draws. */
public final class Quantiles {
  private final Sample sample;
  private final double[] values;
  private final double[] sorted;
  private final double[] cumulative;

  public Quantiles(Sample sample, int slot) {
    this.sample = sample;
    values = sample.draws().column(slot);
    sorted = values.clone();
    Arrays.sort(sorted);
    cumulative = new double[values.length];
    for (int draw = 0; draw < values.length; draw++) {
      cumulative[Arrays.binarySearch(sorted, values[draw])] += sample.weight(draw);
    }
    for (int i = 1; i < cumulative.length; i++) {
      cumulative[i] += cumulative[i - 1];
    }
  }

  /** Returns the least draw whose cumulative weight reaches p. */
  public double at(double p) {
    double wanted = p * cumulative[cumulative.length - 1];
    int low = 0;
    int high = sorted.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] < wanted) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return sorted[low];
  }

  /**
   * Woodruff's method: two errors on each side of the cumulative probability, mapped back through
   * the draws.
   */
  public double width(double p) {
    double quantile = at(p);
    double[] below = new double[values.length];
    // Centred, because a quantile divides by the total weight even where an average does not.
    Arrays.setAll(below, draw -> values[draw] <= quantile ? 1 - p : -p);
    double reach = 2 * sample.error(below) / cumulative[cumulative.length - 1];
    return at(p + reach) - at(p - reach);
  }
}
