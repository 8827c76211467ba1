package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Uniform(lo, hi). */
public final class UniformFamily extends ProperIntervalFamily {
  public static final UniformFamily INSTANCE = new UniformFamily();

  private UniformFamily() {
    super("Uniform", false);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[1] = 1 / (d.b - d.a);
    g[2] = -g[1];
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[1].minus(p[0]).log().negate();
  }
}
