package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Azzalini's SkewNormal(location, scale, shape). */
public final class SkewNormalFamily extends Family {
  public static final SkewNormalFamily INSTANCE = new SkewNormalFamily();

  /** Tails are integrated in standard units, which neither overflow nor round at the location. */
  private static final ThreadLocal<Law> STANDARD = ThreadLocal.withInitial(Law::new);

  private SkewNormalFamily() {
    super(
        "SkewNormal",
        false,
        new Parameter("location", Range.FINITE),
        new Parameter("scale", Range.POSITIVE),
        new Parameter("shape", Range.FINITE));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol offset = x.minus(p[0]);
    return offset
        .gaussianKernel(p[1])
        .plus(offset.over(p[1]).times(p[2]).logNormalCdf())
        .minus(p[1].log())
        .plus(Special.LOG_TWO - Special.LOG_SQRT_TWO_PI);
  }

  /**
   * Integrates away from the mode, since the closed form with Owen's T cancels in the thin tail.
   */
  @Override
  double logTail(Law d, double x, boolean upperTail) {
    double z = (x - d.a) / d.b;
    if (Double.isInfinite(z)) {
      return upperTail == z > 0 ? Double.NEGATIVE_INFINITY : 0;
    }
    double skewed = d.c * z;
    boolean aboveMode =
        z > d.c * Math.exp(Primitives.logNormalDensity(skewed) - Primitives.logNormalCdf(skewed))
            || (z > 0 && !(skewed > -1e4));
    double outer =
        Math.min(
            0,
            Tails.logIntegral(
                STANDARD.get().set(this, 0, 1, d.c),
                z,
                aboveMode ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY));
    return aboveMode == upperTail ? outer : Primitives.log1mExp(outer);
  }

  @Override
  double draw(Law d, Rng rng) {
    double length = Math.hypot(1, d.c);
    return SymmetricFamily.shift(
        d.a, d.b * (d.c / length * Math.abs(rng.normal()) + rng.normal() / length));
  }
}
