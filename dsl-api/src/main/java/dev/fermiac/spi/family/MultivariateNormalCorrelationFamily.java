package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * MultivariateNormal(mean, sds, correlation). Rows share the correlation's factor whatever their
 * sds.
 */
public final class MultivariateNormalCorrelationFamily extends GaussianVectorFamily {
  public static final MultivariateNormalCorrelationFamily INSTANCE =
      new MultivariateNormalCorrelationFamily();

  private MultivariateNormalCorrelationFamily() {
    super(
        Parameter.vector("mean", Range.FINITE).as(Link.MEAN),
        Parameter.vector("sd", Range.POSITIVE),
        Parameter.matrix("correlation", Range.FINITE));
  }

  @Override
  void prepare(Law d) {
    super.prepare(d);
    int row = covariance(d).firstScaledRow();
    if (row >= 0) {
      throw new IllegalArgumentException(
          name()
              + " correlation must have 1 all along its diagonal, but ["
              + row
              + "]["
              + row
              + "] is "
              + Range.show(covariance(d).get(row, row))
              + ". For a covariance, use of(mean, covariance)");
    }
  }

  @Override
  double unit(Law d, int i) {
    return d.entry(d.start(1) + i);
  }

  @Override
  Symbol formula(Law d, Symbol[] x) {
    SymbolicCovariance correlation = matrix(d, x[0]).requireUnitDiagonal(x[0]);
    Symbol[] scaled = residuals(d, x);
    Symbol logRoot = correlation.logRootDeterminant(x[0]);
    for (int i = 0; i < x.length; i++) {
      Symbol sd = d.symbol(x[0], d.start(1) + i);
      scaled[i] = scaled[i].over(sd);
      logRoot = logRoot.plus(sd.log());
    }
    return correlation
        .gaussianKernel(scaled)
        .minus(logRoot)
        .plus(-x.length * Special.LOG_SQRT_TWO_PI);
  }
}
