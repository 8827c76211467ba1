package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Cauchy(location, scale). */
public final class CauchyFamily extends SymmetricFamily {
  public static final CauchyFamily INSTANCE = new CauchyFamily();

  private CauchyFamily() {
    super("Cauchy");
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.b) - Math.log(Math.PI);
  }

  @Override
  double logKernel(Law d, double x) {
    return -Special.log1pSquare(x - d.a, d.b, 1);
  }

  @Override
  double unitCdf(double z) {
    return Math.atan2(1, -z) / Math.PI;
  }

  /** Keeps the tangent's argument away from its poles, where it would lose digits. */
  @Override
  double unitQuantile(double p) {
    if (p < 0.25) {
      return -1 / Math.tan(Math.PI * p);
    }
    return p > 0.75 ? 1 / Math.tan(Math.PI * (1 - p)) : Math.tan(Math.PI * (p - 0.5));
  }

  @Override
  double unitDraw(Rng rng) {
    return ratio(rng.normal(), rng.normal());
  }

  @Override
  void unitDraws(Batch batch, double[] out) {
    double[] divisor = batch.scratch(0);
    batch.normals(out);
    batch.normals(divisor);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = ratio(out[i], divisor[i]);
    }
  }

  /** Two normals cost less than a tangent. The addend changes only a divisor of about zero. */
  private static double ratio(double normal, double another) {
    return normal / (Math.abs(another) + 100 / GREATEST_UNIT);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] location = batch.parameter(0);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = x[i] - location[i];
    }
    return logDensities(batch, out, batch.parameter(1), Math.PI, out);
  }

  /** Writes -log(area * scale * (1 + z^2)) with one logarithm, unless that product is extreme. */
  static boolean logDensities(
      Batch batch, double[] offset, double[] scale, double area, double[] out) {
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = 1 / (area * (scale[i] + offset[i] * (offset[i] / scale[i])));
    }
    for (int i = 0, n = batch.count(); i < n; i++) {
      if (!Special.wellScaled(out[i])) {
        return false;
      }
    }
    batch.log(out, out);
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.minus(p[0])
        .over(p[1])
        .square()
        .plus(1)
        .log()
        .plus(p[1].log())
        .plus(Math.log(Math.PI))
        .negate();
  }

  @Override
  Symbol unitLogCdf(Symbol z) {
    return z.apply(
        (a, b) -> a < 0 ? Math.log(INSTANCE.unitCdf(a)) : Primitives.log1p(-INSTANCE.unitCdf(-a)),
        (a, b, r) -> Math.exp(-Special.log1pSquare(a, 1, 1) - r) / Math.PI);
  }
}
