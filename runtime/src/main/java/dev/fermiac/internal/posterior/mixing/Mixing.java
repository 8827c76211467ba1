package dev.fermiac.internal.posterior.mixing;

/** How well some chains have mixed in one value. Each figure is NaN where it is undefined. */
public record Mixing(double rHat, double bulkEss, double tailEss) {
  /** Returns the Monte Carlo error of the mean of some chains' draws. */
  public static double errorOfMean(double[][] chains) {
    double[] all = joined(chains);
    return Math.sqrt(
        Autocorrelation.variance(all)
            / Autocorrelation.of(Autocorrelation.split(chains)).effectiveSampleSize());
  }

  public static double[] joined(double[][] series) {
    double[] all = new double[series.length * series[0].length];
    for (int c = 0; c < series.length; c++) {
      System.arraycopy(series[c], 0, all, c * series[0].length, series[0].length);
    }
    return all;
  }
}
