package dev.fermiac.spi.family;

/**
 * A real distribution that its law describes. It is public because it is the type of a ?: between
 * two families.
 */
public abstract class RealView extends Described implements Continuous {
  protected RealView(Law law) {
    super(law);
  }

  @Override
  public final double logDensity(double x) {
    return law.logDensity(x);
  }

  @Override
  public final double cdf(double x) {
    return law.cdf(x);
  }

  @Override
  public final double quantile(double p) {
    return law.quantile(p);
  }

  @Override
  public final double logCdf(double x) {
    return law.logCdf(x);
  }

  @Override
  public final double logSurvival(double x) {
    return law.logSurvival(x);
  }
}
