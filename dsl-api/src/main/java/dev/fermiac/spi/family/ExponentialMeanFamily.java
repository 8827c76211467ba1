package dev.fermiac.spi.family;

/** Exponential(mean). */
public final class ExponentialMeanFamily extends ExponentialFamily {
  public static final ExponentialMeanFamily INSTANCE = new ExponentialMeanFamily();

  private ExponentialMeanFamily() {
    super("mean", Scaling.SCALE);
  }
}
