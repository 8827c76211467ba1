package dev.fermiac.spi.family;

/** What the families need of a distribution object over real numbers. */
public interface Continuous {
  double logDensity(double x);

  double cdf(double x);

  double quantile(double p);

  double logCdf(double x);

  double logSurvival(double x);
}
