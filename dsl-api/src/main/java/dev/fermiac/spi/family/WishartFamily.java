package dev.fermiac.spi.family;

import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.formula.Symbol;

/** Wishart(df, scale). */
public final class WishartFamily extends BartlettFamily {
  public static final WishartFamily INSTANCE = new WishartFamily();

  private WishartFamily() {
    super("Wishart", Link.COVARIANCE);
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance value = value(d, x);
    return core(d.symbol(x[0], 0), matrix(d, x[0]), value)
        .minus(value.logRootDeterminant(x[0]).times(dimension(d) + 1));
  }

  @Override
  void column(Law d, Cholesky triangle, double[] unit) {
    triangle.multiply(unit);
    matrix(d).numbers().cholesky().multiply(unit);
  }

  @Override
  public boolean conjugate(Law d, Link link) {
    return link == Link.PRECISION_MATRIX;
  }

  @Override
  public void update(Law d, double[] sums, Law posterior) {
    double[] inverse = matrix(d).numbers().inverse();
    for (int k = 0; k < inverse.length; k++) {
      sums[k] += inverse[k];
    }
    Covariance sum = scratch(d);
    if (!sum.factor(sums, 0)) {
      throw sum.refusal(name(), "posterior scale");
    }
    posterior.begin(this).with(d.a + sums[inverse.length]).with(sum.inverse()).end();
  }

  @Override
  public void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    int size = size(d);
    for (int k = 0; k < size; k++) {
      sums[k] += weight * values[slot + k];
    }
    sums[size] += weight * d.a;
  }
}
