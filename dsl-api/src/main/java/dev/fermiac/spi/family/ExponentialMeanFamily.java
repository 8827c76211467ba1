package dev.fermiac.spi.family;

/** Exponential(mean). */
public final class ExponentialMeanFamily extends ExponentialFamily {
  public static final ExponentialMeanFamily INSTANCE = new ExponentialMeanFamily();

  private ExponentialMeanFamily() {
    super("mean", Scaling.SCALE);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[0] = -1 / d.a;
    g[1] = (x / d.a - 1) / d.a;
  }
}
