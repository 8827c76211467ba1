package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Symbol;
import dev.fermiac.spi.transform.MatrixTransform;
import dev.fermiac.spi.transform.Transform;

/**
 * Lkj(size, eta), of Lewandowski, Kurowicka and Joe (2009). Its partial correlations are
 * independent symmetric betas on (-1, 1), which gives both its normalizer and its draws.
 */
public final class LkjFamily extends MatrixFamily {
  public static final LkjFamily INSTANCE = new LkjFamily();

  /** The side of the largest matrix that one array holds. */
  private static final int LARGEST = 46_340;

  private LkjFamily() {
    super("Lkj", new Parameter("size", Range.POSITIVE), new Parameter("eta", Range.POSITIVE));
  }

  @Override
  void checkTogether(Law d) {
    if (d.a > LARGEST) {
      throw new IllegalArgumentException(
          "Lkj size must be at most " + LARGEST + ", was " + Range.show(d.a));
    }
  }

  @Override
  int dimension(Law d) {
    return (int) d.a;
  }

  @Override
  public Transform transform() {
    return MatrixTransform.CORRELATION;
  }

  @Override
  boolean supports(Law d, double[] x) {
    return super.supports(d, x) && value(d).numbers().firstScaledRow() < 0;
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    int size = dimension(d);
    Symbol eta = d.symbol(x[0], 1);
    Symbol sum =
        eta.plus(-1).times(2).times(value(d, x).requireUnitDiagonal(eta).logRootDeterminant(eta));
    for (int column = 0; column < size - 1; column++) {
      Symbol shape = eta.plus((size - 2 - column) / 2.0);
      Symbol logInverseBeta =
          shape.logRising(eta.constant(0.5)).plus(shape.times(1 / Math.PI).log().times(0.5));
      sum = sum.plus(logInverseBeta.times(size - 1 - column));
    }
    return sum;
  }

  @Override
  void drawTriangle(Law d, Rng rng, Cholesky triangle) {
    int size = dimension(d);
    for (int i = 0; i < size; i++) {
      double rest = 1;
      for (int j = 0; j < i; j++) {
        double shape = d.b + (size - 2 - j) / 2.0;
        double share = Variates.beta(rng, shape, shape);
        triangle.set(i, j, (2 * share - 1) * Math.sqrt(rest));
        rest *= 4 * share * (1 - share);
      }
      triangle.set(i, i, Math.sqrt(rest));
    }
  }

  @Override
  void column(Law d, Cholesky triangle, double[] unit) {
    triangle.multiply(unit);
  }

  @Override
  void round(double[] x, int size) {
    for (int i = 0; i < size; i++) {
      x[i * size + i] = 1;
    }
  }
}
