package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;

/** Gamma(shape, scale). */
public final class GammaScaleFamily extends GammaFamily {
  public static final GammaScaleFamily INSTANCE = new GammaScaleFamily();

  private GammaScaleFamily() {
    super("Gamma", "scale", Scaling.SCALE);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[0] = (d.a - 1) / x - 1 / d.b;
    g[1] = Math.log(x / d.b) - Partials.digamma(d.a);
    g[2] = (x / d.b - d.a) / d.b;
  }
}
