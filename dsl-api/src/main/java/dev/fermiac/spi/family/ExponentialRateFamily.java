package dev.fermiac.spi.family;

/** Exponential(rate). */
public final class ExponentialRateFamily extends ExponentialFamily {
  public static final ExponentialRateFamily INSTANCE = new ExponentialRateFamily();

  private ExponentialRateFamily() {
    super("rate", Scaling.RATE);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[0] = -d.a;
    g[1] = 1 / d.a - x;
  }
}
