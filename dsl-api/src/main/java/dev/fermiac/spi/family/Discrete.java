package dev.fermiac.spi.family;

/** What the families need of a distribution object over integers. */
public interface Discrete {
  double logDensity(int x);

  double cdf(int x);

  int quantile(double p);

  double logCdf(int x);

  double logSurvival(int x);
}
