package dev.fermiac.internal.posterior.mixing;

import java.io.Serializable;

/**
 * The method of batch means for one chain, in bounded memory: when the batches run out, neighbours
 * merge and they become twice as long.
 */
public final class BatchMeans implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_NUMBERS = 1 << 22;
  private static final int MOST = 128;
  private static final int FEWEST = 4;

  /** One more than there may be full batches. The first that is not full is being filled. */
  private final double[][] sums;

  private long length;
  private int full;
  private long filled;

  /** Plans for this many draws, or for any number if that is 0. */
  public BatchMeans(int series, long draws) {
    int count = count(series);
    sums = new double[count + 1][series];
    length = Math.max(1, (draws + count) / (count + 1));
    length = draws / length > count ? length + 1 : length;
  }

  private static int count(int series) {
    return Math.max(FEWEST, Math.min(MOST, MOST_NUMBERS / Math.max(1, series))) & ~1;
  }

  /** Returns the least memory that one chain's batches take. */
  public static double bytes(int series) {
    return count(series) * (series + 2.0) * Double.BYTES;
  }

  public void add(double[] row) {
    double[] current = sums[full];
    for (int i = 0; i < row.length; i++) {
      current[i] += row[i];
    }
    if (++filled == length) {
      filled = 0;
      if (++full == sums.length) {
        merge();
      }
    }
  }

  /** The odd batch at the end becomes the first half of the next. */
  private void merge() {
    for (int batch = 1; batch < full; batch++) {
      for (int i = 0; i < sums[0].length; i++) {
        sums[batch / 2][i] += sums[batch][i];
        sums[batch][i] = 0;
      }
    }
    filled = length;
    length *= 2;
    full /= 2;
  }

  public int count() {
    return full;
  }

  public long length() {
    return length;
  }

  public double mean(int batch, int series) {
    return sums[batch][series] / (double) length;
  }

  public double total(int series) {
    double total = 0;
    for (int batch = 0; batch <= full; batch++) {
      total += sums[batch][series];
    }
    return total;
  }
}
