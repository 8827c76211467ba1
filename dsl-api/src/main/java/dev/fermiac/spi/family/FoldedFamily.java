package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import java.util.function.DoubleBinaryOperator;

/** The absolute value of a symmetric family that is centered on 0. */
abstract class FoldedFamily extends PositiveFamily {
  private final SymmetricFamily whole;

  // One minus the upper tail would have no digits left near zero.
  private final DoubleBinaryOperator unitLogCdf;
  private final Symbol.Partial unitLogCdfSlope;

  FoldedFamily(SymmetricFamily whole) {
    super("Half" + whole.name(), positive("scale"));
    this.whole = whole;
    Law unit = new Law().set(this, 1);
    unitLogCdf = (z, b) -> z >= 0 ? Tails.fromProbabilities(unit, z, false) : Double.NaN;
    unitLogCdfSlope = (z, b, r) -> z >= 0 ? Math.exp(unit.logDensity(z) - r) : Double.NaN;
  }

  @Override
  final double survival(Law d, double x) {
    return 2 * whole.unitCdf(-x / d.a);
  }

  @Override
  final double inverseSurvival(Law d, double q) {
    return -d.a * whole.unitQuantile(Math.max(Double.MIN_VALUE, q / 2));
  }

  @Override
  final double draw(Law d, Rng rng) {
    return interior(d.a * Math.abs(whole.unitDraw(rng)));
  }

  @Override
  public final boolean drawColumn(Batch batch, double[] out) {
    double[] scale = batch.parameter(0);
    whole.unitDraws(batch, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = scale[i] * Math.abs(out[i]);
    }
    keepInterior(batch, out);
    return true;
  }

  @Override
  final Symbol tailFormula(Symbol x, Symbol[] p, boolean upperTail) {
    return upperTail
        ? whole.unitLogCdf(x.negate().over(p[0])).plus(Special.LOG_TWO)
        : x.over(p[0]).apply(unitLogCdf, unitLogCdfSlope);
  }

  /** Near zero the upper formula's two terms cancel. */
  @Override
  final double logTail(Law d, double x, boolean upperTail) {
    return x < d.a ? Tails.fromProbabilities(d, x, upperTail) : super.logTail(d, x, upperTail);
  }
}
