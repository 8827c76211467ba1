package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.MatrixTransform;
import dev.fermiac.spi.transform.Transform;

/**
 * What a Wishart and its inverse share: their parameters, their normalizer and Bartlett's triangle.
 */
abstract class BartlettFamily extends MatrixFamily {
  /** Keeps the inverse of a draw finite, however few the degrees of freedom. */
  private static final double LEAST_ROOT = 1e-75;

  /** Takes the conjugate role of the scale. */
  BartlettFamily(String name, Link role) {
    super(
        name,
        new Parameter("df", Range.POSITIVE),
        Parameter.matrix("scale", Range.FINITE).as(role));
  }

  @Override
  final int dimension(Law d) {
    return (int) Math.sqrt(d.length(1));
  }

  @Override
  final void prepare(Law d) {
    int size = dimension(d);
    Range.POSITIVE.require(name(), "size", size);
    check(0, d.a);
    if (d.a <= size - 1) {
      String message =
          name()
              + " df must be above "
              + (size - 1)
              + " for a "
              + size
              + " by "
              + size
              + " scale, was "
              + Range.show(d.a);
      throw d.a == size - 1
          ? new SaturationException(message)
          : new IllegalArgumentException(message);
    }
    factor(d, size);
  }

  @Override
  public final Transform transform() {
    return MatrixTransform.COVARIANCE;
  }

  /**
   * Returns the log density of a Wishart with the scale S at X, but for a factor of det(X) to the
   * power -(size + 1) / 2.
   */
  final Symbol core(Symbol df, SymbolicCovariance s, SymbolicCovariance x) {
    int size = s.numbers().size;
    Symbol sum =
        df.times(
                x.logRootDeterminant(df)
                    .minus(s.logRootDeterminant(df))
                    .plus(-size * Special.LOG_TWO / 2))
            .plus(s.gaussianKernel(x, df))
            .plus(-size * (size - 1) * Math.log(Math.PI) / 4);
    for (int i = 0; i < size; i++) {
      sum = sum.minus(df.plus(-i).times(0.5).logGammaOfShape());
    }
    return sum;
  }

  @Override
  final void drawTriangle(Law d, Rng rng, Cholesky triangle) {
    for (int i = 0; i < triangle.size(); i++) {
      for (int j = 0; j < i; j++) {
        triangle.set(i, j, rng.normal());
      }
      double logChiSquare = Variates.logOfGamma(rng, (d.a - i) / 2) + Special.LOG_TWO;
      triangle.set(i, i, Math.max(LEAST_ROOT, Math.exp(logChiSquare / 2)));
    }
  }
}
