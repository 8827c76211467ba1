package dev.fermiac.internal.posterior.mixing;

import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * R-hat and the effective sample size of some series of equal length. Both are NaN for constants.
 */
public final class Autocorrelation {
  /** Past this many lags, one Fourier transform is cheaper than more direct sums. */
  private static final int DIRECT_LAGS = 150;

  private final double[][] centred;
  private final double[] lagged;
  private final int n;
  private final double within;
  private final double pooled;
  private double @Nullable [] allLags;

  private Autocorrelation(double[][] series) {
    n = series[0].length;
    centred = new double[series.length][n];
    lagged = new double[n];
    double[] means = new double[series.length];
    for (int c = 0; c < series.length; c++) {
      double origin = series[c][0];
      double shift = 0;
      for (double x : series[c]) {
        shift += x - origin;
      }
      shift /= n;
      centre(series[c], origin, shift, centred[c]);
      means[c] = origin - series[0][0] + shift;
    }
    within = covariance(0) * n / (n - 1);
    pooled = within * (n - 1) / n + variance(means);
  }

  private static void centre(double[] x, double origin, double shift, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] - origin - shift;
    }
  }

  /** Cuts each chain in half, which shows a drift. An odd chain loses its middle draw. */
  public static double[][] split(double[][] chains) {
    int n = chains[0].length;
    double[][] halves = new double[2 * chains.length][];
    for (int c = 0; c < chains.length; c++) {
      halves[2 * c] = Arrays.copyOfRange(chains[c], 0, n / 2);
      halves[2 * c + 1] = Arrays.copyOfRange(chains[c], n - n / 2, n);
    }
    return halves;
  }

  /** Takes halves of at least 2 draws each. */
  public static Autocorrelation of(double[][] halves) {
    return new Autocorrelation(halves);
  }

  public static double variance(double[] values) {
    double mean = 0;
    for (double x : values) {
      mean += x - values[0];
    }
    mean /= values.length;
    double squares = 0;
    for (double x : values) {
      squares += (x - values[0] - mean) * (x - values[0] - mean);
    }
    return squares / (values.length - 1);
  }

  public double rHat() {
    return Math.sqrt(pooled / within);
  }

  /** Sums pairs of autocorrelations while they are positive, keeping them decreasing (Geyer). */
  public double effectiveSampleSize() {
    if (!(pooled > 0)) {
      return Double.NaN;
    }
    double tau = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int lag = 0; ; lag += 2) {
      double even = lag == 0 ? 1 : correlation(lag);
      double pair = even + correlation(lag + 1);
      if (!(pair > 0) || lag >= n - 5) {
        tau += even < 0 && pair < 0 ? 0 : even;
        tau +=
            lag == 0
                ? 1 + 2 * Math.max(0, pair - 1)
                : 0; // too short to tell: assume no better than independent
        break;
      }
      least = Math.min(least, pair);
      tau += 2 * least;
    }
    double draws = (double) n * centred.length;
    return draws / Math.max(tau, 1 / Math.log10(draws));
  }

  private double correlation(int lag) {
    return 1 - (within - covariance(lag)) / pooled;
  }

  private double covariance(int lag) {
    if (lag > DIRECT_LAGS) {
      if (allLags == null) {
        allLags = FastFourier.laggedProducts(centred);
      }
      return allLags[lag] / n / centred.length;
    }
    double sum = 0;
    for (double[] x : centred) {
      System.arraycopy(x, lag, lagged, 0, n - lag);
      sum += Loops.dot(x, lagged, 0, n - lag);
    }
    return sum / n / centred.length;
  }
}
