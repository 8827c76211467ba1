package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** MultivariateStudentT(df, mean, scale). */
public final class MultivariateStudentTFamily extends EllipticalFamily {
  public static final MultivariateStudentTFamily INSTANCE = new MultivariateStudentTFamily();

  /** Keeps the square of a draw finite, however few the degrees of freedom. */
  private static final double GREATEST_STRETCH = 1e100;

  private MultivariateStudentTFamily() {
    super(
        "MultivariateStudentT",
        1,
        new Parameter("df", Range.POSITIVE),
        Parameter.vector("mean", Range.FINITE),
        Parameter.matrix("scale", Range.FINITE));
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance scale = matrix(d, x[0]);
    Symbol shape = d.symbol(x[0], 0).times(0.5);
    Symbol spread = scale.gaussianKernel(residuals(d, x)).negate().over(shape).log1p();
    return shape
        .logRising(shape.constant(x.length / 2.0))
        .minus(shape.plus(x.length / 2.0).times(spread))
        .minus(scale.logRootDeterminant(shape))
        .plus(-x.length * Special.LOG_SQRT_TWO_PI);
  }

  @Override
  void draw(Law d, Rng rng, double[] out) {
    double shape = d.entry(0) / 2;
    double stretch =
        Math.min(
            GREATEST_STRETCH, Math.exp((Math.log(shape) - Variates.logOfGamma(rng, shape)) / 2));
    for (int i = 0; i < out.length; i++) {
      out[i] = stretch * rng.normal();
    }
    matrix(d).numbers().cholesky().multiply(out);
    for (int i = 0; i < out.length; i++) {
      out[i] += d.entry(1 + i);
    }
  }
}
