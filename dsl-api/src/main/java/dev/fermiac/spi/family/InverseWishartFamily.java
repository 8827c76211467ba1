package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Symbol;

/** InverseWishart(df, scale). */
public final class InverseWishartFamily extends BartlettFamily {
  public static final InverseWishartFamily INSTANCE = new InverseWishartFamily();

  private InverseWishartFamily() {
    super("InverseWishart", Link.PRECISION_MATRIX);
  }

  /** The scale and the value have each other's places in a Wishart. */
  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance value = value(d, x);
    return core(d.symbol(x[0], 0), value, matrix(d, x[0]))
        .minus(value.logRootDeterminant(x[0]).times(dimension(d) + 1));
  }

  @Override
  void column(Law d, Cholesky triangle, double[] unit) {
    triangle.solveUpper(unit);
    matrix(d).numbers().cholesky().multiply(unit);
  }

  @Override
  public boolean conjugate(Law d, Link link) {
    return link == Link.COVARIANCE;
  }

  @Override
  public void update(Law d, double[] sums, Law posterior) {
    int size = size(d);
    for (int k = 0; k < size; k++) {
      sums[k] += d.entry(1 + k);
    }
    posterior.begin(this).with(d.a + sums[size]).withFirst(size, sums).end();
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    if (!value(d).take(values, slot, dimension(d))) {
      throw value(d).numbers().refusal(name(), "value");
    }
    double[] inverse = value(d).numbers().inverse();
    for (int k = 0; k < inverse.length; k++) {
      sums[k] += weight * inverse[k];
    }
    sums[inverse.length] += weight * d.a;
  }
}
