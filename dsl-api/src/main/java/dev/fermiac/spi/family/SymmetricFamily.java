package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** A symmetric standard form, shifted by the first parameter and stretched by the second. */
abstract class SymmetricFamily extends Family {
  /** No standard draw is larger than this. */
  static final double GREATEST_UNIT = 1e30;

  /** Below this scale, no draw can overflow, whatever the location. */
  private static final double SAFE_SCALE = 1e290 / GREATEST_UNIT;

  SymmetricFamily(String name) {
    this(name, new Parameter("location", Range.FINITE), new Parameter("scale", Range.POSITIVE));
  }

  SymmetricFamily(String name, Parameter location, Parameter scale) {
    super(name, false, location, scale);
  }

  abstract double unitCdf(double z);

  abstract Symbol unitLogCdf(Symbol z);

  abstract double unitQuantile(double p);

  double unitDraw(Rng rng) {
    return unitQuantile(rng.uniform());
  }

  abstract void unitDraws(Batch batch, double[] out);

  /** Adds an offset so that neither the sum nor its distance from the location overflows. */
  static double shift(double location, double offset) {
    double limit = Math.nextDown(Double.MAX_VALUE);
    return Special.finite(location + Math.max(-limit, Math.min(limit, offset)));
  }

  @Override
  final double cdf(Law d, double x) {
    return unitCdf((x - d.a) / d.b);
  }

  @Override
  final double survival(Law d, double x) {
    return unitCdf((d.a - x) / d.b);
  }

  @Override
  final double quantile(Law d, double p) {
    return d.a + d.b * unitQuantile(p);
  }

  @Override
  final double inverseSurvival(Law d, double q) {
    return d.a - d.b * unitQuantile(q);
  }

  @Override
  final double draw(Law d, Rng rng) {
    double offset = d.b * unitDraw(rng);
    return d.b < SAFE_SCALE ? d.a + offset : shift(d.a, offset);
  }

  @Override
  public final boolean drawColumn(Batch batch, double[] out) {
    double[] location = batch.parameter(0);
    double[] scale = batch.parameter(1);
    for (int i = 0, n = batch.shared(1) ? 1 : batch.count(); i < n; i++) {
      if (scale[i] >= SAFE_SCALE) {
        return false;
      }
    }
    unitDraws(batch, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = location[i] + scale[i] * out[i];
    }
    return true;
  }

  @Override
  final Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return unitLogCdf((upperTail ? p[0].minus(x) : x.minus(p[0])).over(p[1]));
  }
}
