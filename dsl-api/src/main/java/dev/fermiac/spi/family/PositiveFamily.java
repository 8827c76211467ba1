package dev.fermiac.spi.family;

/** A real family on the half line from 0. */
abstract class PositiveFamily extends Family {
  PositiveFamily(String name, Parameter... parameters) {
    super(name, false, parameters);
  }

  static Parameter positive(String name) {
    return new Parameter(name, Range.POSITIVE);
  }

  @Override
  final double lower(Law d) {
    return 0;
  }

  /** Stops short of the subnormals, so that a draw's reciprocal is finite too. */
  @Override
  final double interior(double x) {
    return Special.wellScaled(x) ? x : x < 1 ? Double.MIN_NORMAL : Double.MAX_VALUE;
  }

  final void keepInterior(Batch batch, double[] draws) {
    for (int i = 0, n = batch.count(); i < n; i++) {
      draws[i] = interior(draws[i]);
    }
  }

  static void ruleOutNegatives(Batch batch, double[] x, double[] logDensity) {
    for (int i = 0, n = batch.count(); i < n; i++) {
      if (x[i] < 0) {
        logDensity[i] = Double.NEGATIVE_INFINITY;
      }
    }
  }

  /** Draws from the exponential with mean 1. */
  static void exponentials(Batch batch, double[] out) {
    batch.uniforms(out);
    batch.log(out, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = -out[i];
    }
  }
}
