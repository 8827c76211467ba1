package dev.fermiac.internal.posterior.tally;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * The largest log weights of a run, and the generalized Pareto shape fitted to them as in Vehtari,
 * Simpson, Gelman, Yao and Gabry's smoothed importance sampling.
 */
public final class ParetoTail {
  /** The usual length grows with the root of the sample size. This cap keeps memory flat. */
  private static final int LONGEST = 3000;

  private static final int SHORTEST = 5;

  private final int keep;

  /** Candidates in no order. When it fills, the largest are selected and the rest dropped. */
  private final double[] buffer;

  private final double[] excess;
  private final double[] profile = new double[gridSize(LONGEST)];
  private int size;

  /** Nothing up to this can be among the largest. Other threads read it, to send fewer. */
  private volatile double threshold = Double.NEGATIVE_INFINITY;

  /** Makes room for a run of at most this many samples. */
  public ParetoTail(long samples) {
    keep = length(samples) + 1;
    buffer = new double[2 * keep];
    excess = new double[keep];
  }

  private static int length(long samples) {
    return (int)
        Math.min(
            LONGEST, Math.ceil(Math.min((double) samples / 5, 3 * Math.sqrt((double) samples))));
  }

  private static int gridSize(int length) {
    return 30 + (int) Math.sqrt(length);
  }

  public void clear(double floor) {
    size = 0;
    threshold = floor;
  }

  public double threshold() {
    return threshold;
  }

  public void add(double[] logWeights, int count) {
    double floor = threshold;
    for (int i = 0; i < count; i++) {
      if (logWeights[i] > floor) {
        buffer[size++] = logWeights[i];
        if (size == buffer.length) {
          floor = keepLargest(keep);
          threshold = floor;
        }
      }
    }
  }

  void write(DoubleConsumer out) {
    out.accept(size);
    Arrays.stream(buffer, 0, size).forEach(out);
  }

  void read(DoubleBuffer in) {
    size = (int) in.get();
    in.get(buffer, 0, size);
  }

  public void merge(ParetoTail other) {
    add(other.buffer, other.size);
  }

  /** Moves the largest entries to the front by Hoare's selection, and returns the least of them. */
  private double keepLargest(int count) {
    select(buffer, size, count - 1);
    size = count;
    return buffer[count - 1];
  }

  /**
   * Puts the entry of this rank, counting from the largest, in its place with larger ones before.
   */
  private static void select(double[] values, int size, int rank) {
    for (int low = 0, high = size - 1; low < high; ) {
      int split = partition(values, low, high);
      if (rank <= split) {
        high = split;
      } else {
        low = split + 1;
      }
    }
  }

  private static int partition(double[] values, int low, int high) {
    double pivot = values[(low + high) >>> 1];
    for (int i = low - 1, j = high + 1; ; ) {
      do {
        i++;
      } while (values[i] > pivot);
      do {
        j--;
      } while (values[j] < pivot);
      if (i >= j) {
        return j;
      }
      double swapped = values[i];
      values[i] = values[j];
      values[j] = swapped;
    }
  }

  /** Sorts from the largest down. The library's sort may allocate. */
  private static void sort(double[] values, int low, int high) {
    while (low < high) {
      int split = partition(values, low, high);
      sort(values, low, split);
      low = split + 1;
    }
  }

  /** Fixes the order of the entries, so that sums over them do not depend on the threads. */
  private void finish() {
    if (size > keep) {
      keepLargest(keep);
    }
    sort(buffer, 0, size - 1);
  }

  /** Returns the log weights, from the largest down. */
  public synchronized double[] largest() {
    finish();
    return Arrays.copyOf(buffer, size);
  }

  /** Returns the sum of the weights' fourth powers, on a scale, as far as the tail knows it. */
  synchronized double sumOfFourthPowers(double logScale) {
    finish();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += Math.exp(4 * (buffer[i] - logScale));
    }
    return sum;
  }

  /** Zhang and Stephens's estimate, shrunk toward 1/2. It is NaN if the tail is short or level. */
  public synchronized double shape(long samples) {
    finish();
    int n = Math.min(length(samples), size - 1);
    if (n < SHORTEST) {
      return Double.NaN;
    }
    double cutoff = Math.exp(buffer[n] - buffer[0]);
    // Ties with the cutoff, which finite models are full of, do not exceed it.
    while (n > 0 && buffer[n - 1] - buffer[n] < 1e-12) {
      n--;
    }
    if (n < SHORTEST) {
      return Double.NaN;
    }
    for (int i = 0; i < n; i++) {
      excess[i] = Math.exp(buffer[n - 1 - i] - buffer[0]) - cutoff;
    }
    if (excess[quartile(n)] < 1e-100) {
      return Double.POSITIVE_INFINITY;
    }
    int points = gridSize(n);
    double best = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < points; j++) {
      double theta = theta(j, points, n);
      double k = meanLog(theta, n);
      profile[j] = n * (Math.log(theta == 0 ? Double.MIN_VALUE : -theta / k) - k - 1);
      best = Math.max(best, profile[j]);
    }
    double total = 0;
    double weighted = 0;
    for (int j = 0; j < points; j++) {
      double weight = Math.exp(profile[j] - best);
      total += weight;
      weighted += weight * theta(j, points, n);
    }
    return (n * meanLog(weighted / total, n) + 5) / (n + 10);
  }

  private static int quartile(int n) {
    return (int) (n / 4.0 + 0.5) - 1;
  }

  private double theta(int j, int points, int n) {
    return 1 / excess[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * excess[quartile(n)]);
  }

  /** Returns the mean of log(1 - theta x), as a few logs of products. */
  private double meanLog(double theta, int n) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < n; i++) {
      product *= 1 - theta * excess[i];
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return (sum + Math.log(product)) / n;
  }
}
