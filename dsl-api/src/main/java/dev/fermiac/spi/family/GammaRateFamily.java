package dev.fermiac.spi.family;

/** Gamma(shape, rate). */
public final class GammaRateFamily extends GammaFamily {
  public static final GammaRateFamily INSTANCE = new GammaRateFamily();

  private GammaRateFamily() {
    super("Gamma", "rate", Scaling.RATE);
  }
}
