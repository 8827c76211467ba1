package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;

/** Gamma(shape, rate). */
public final class GammaRateFamily extends GammaFamily {
  public static final GammaRateFamily INSTANCE = new GammaRateFamily();

  private GammaRateFamily() {
    super("Gamma", "rate", Scaling.RATE);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[0] = (d.a - 1) / x - d.b;
    g[1] = Math.log(d.b * x) - Partials.digamma(d.a);
    g[2] = d.a / d.b - x;
  }
}
