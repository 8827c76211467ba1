package dev.fermiac.spi.family;

/** Gamma(shape, scale). */
public final class GammaScaleFamily extends GammaFamily {
  public static final GammaScaleFamily INSTANCE = new GammaScaleFamily();

  private GammaScaleFamily() {
    super("Gamma", "scale", Scaling.SCALE);
  }
}
