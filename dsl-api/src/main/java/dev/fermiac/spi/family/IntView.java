package dev.fermiac.spi.family;

/**
 * An integer distribution that its law describes. It is public because it is the type of a ?:
 * between two families.
 */
public abstract class IntView extends Described implements Discrete {
  protected IntView(Law law) {
    super(law);
  }

  @Override
  public final double logDensity(int x) {
    return law.logDensity(x);
  }

  @Override
  public final double cdf(int x) {
    return law.cdf(x);
  }

  @Override
  public final int quantile(double p) {
    return (int) law.quantile(p);
  }

  @Override
  public final double logCdf(int x) {
    return law.logCdf(x);
  }

  @Override
  public final double logSurvival(int x) {
    return law.logSurvival(x);
  }
}
