package dev.fermiac.spi.family;

/** InverseGamma(shape, scale). */
public final class InverseGammaFamily extends GammaFamily {
  public static final InverseGammaFamily INSTANCE = new InverseGammaFamily();

  private InverseGammaFamily() {
    super("InverseGamma", "scale", Scaling.INVERSE);
  }
}
