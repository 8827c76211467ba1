package dev.fermiac.spi.family;

/** The absolute value of a symmetric family that is centered on 0. */
abstract class FoldedFamily extends PositiveFamily {
  private final SymmetricFamily whole;

  FoldedFamily(SymmetricFamily whole) {
    super("Half" + whole.name(), positive("scale"));
    this.whole = whole;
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
}
