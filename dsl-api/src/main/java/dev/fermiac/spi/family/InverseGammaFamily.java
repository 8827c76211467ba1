package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;

/** InverseGamma(shape, scale). */
public final class InverseGammaFamily extends GammaFamily {
  public static final InverseGammaFamily INSTANCE = new InverseGammaFamily();

  private InverseGammaFamily() {
    super("InverseGamma", "scale", Scaling.INVERSE);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[0] = (d.b / x - d.a - 1) / x;
    g[1] = Math.log(d.b / x) - Partials.digamma(d.a);
    g[2] = d.a / d.b - 1 / x;
  }
}
