package dev.fermiac.spi.family;

/** An interval's constant density, normalized. */
abstract class ProperIntervalFamily extends IntervalFamily {
  ProperIntervalFamily(String name, boolean discrete) {
    super(name, discrete, Range.FINITE);
  }

  @Override
  final void checkTogether(Law d) {
    super.checkTogether(d);
    Range.FINITE.require(name(), "hi - lo", size(d));
  }

  @Override
  final double logNormalizer(Law d) {
    return -Math.log(size(d));
  }

  /** Writes each interval's size, or returns false so that a law reports the invalid one. */
  private boolean sizes(Batch batch, double[] out) {
    double[] lo = batch.parameter(0);
    double[] hi = batch.parameter(1);
    double ends = discrete() ? 1 : 0;
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = hi[i] - lo[i] + ends;
      if (!Special.wellScaled(out[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public final boolean drawColumn(Batch batch, double[] out) {
    double[] size = batch.scratch(0);
    if (!sizes(batch, size)) {
      return false;
    }
    double[] lo = batch.parameter(0);
    double[] hi = batch.parameter(1);
    boolean discrete = discrete();
    batch.uniforms(out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double offset = out[i] * size[i];
      out[i] = Math.min(hi[i], lo[i] + (discrete ? Math.floor(offset) : offset));
    }
    return true;
  }

  @Override
  public final boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    if (!sizes(batch, out)) {
      return false;
    }
    double[] lo = batch.parameter(0);
    double[] hi = batch.parameter(1);
    batch.log(out, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = x[i] >= lo[i] && x[i] <= hi[i] ? -out[i] : Double.NEGATIVE_INFINITY;
    }
    return true;
  }
}
