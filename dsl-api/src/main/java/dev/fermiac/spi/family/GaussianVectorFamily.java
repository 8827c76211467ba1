package dev.fermiac.spi.family;

/**
 * One way to state a multivariate normal. Its density is also given on plain numbers, because
 * filters and slices evaluate it very often.
 */
abstract class GaussianVectorFamily extends EllipticalFamily {
  GaussianVectorFamily(Parameter... parameters) {
    super("MultivariateNormal", 0, parameters);
  }

  /** Returns the covariance of x, once each entry is divided by its {@link #unit}. */
  Covariance covariance(Law d) {
    return matrix(d).numbers();
  }

  double unit(Law d, int i) {
    return 1;
  }

  @Override
  public final boolean gaussian() {
    return true;
  }

  @Override
  final double logDensity(Law d, double[] x) {
    double[] white = whiten(d, x);
    double sum = -covariance(d).logRootDeterminant() - x.length * Special.LOG_SQRT_TWO_PI;
    for (int i = 0; i < x.length; i++) {
      double unit = unit(d, i);
      sum -= 0.5 * white[i] * white[i] + (unit == 1 ? 0 : Math.log(unit));
    }
    // Residuals that overflow may cancel.
    return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
  }

  @Override
  public final double[] whiten(Law d, double[] x) {
    Covariance covariance = covariance(d);
    double[] white = covariance.buffer();
    for (int i = 0; i < white.length; i++) {
      white[i] = (x[i] - d.entry(i)) / unit(d, i);
    }
    covariance.cholesky().solveLower(white);
    return white;
  }

  @Override
  public final double root(Law d, int i, int j) {
    return unit(d, i) * covariance(d).cholesky().get(i, j);
  }

  @Override
  final void draw(Law d, Rng rng, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = rng.normal();
    }
    covariance(d).cholesky().multiply(out);
    for (int i = 0; i < out.length; i++) {
      out[i] = Special.finite(d.entry(i) + unit(d, i) * out[i]);
    }
  }

  @Override
  public final void addStatistics(Law d, double[] values, int slot, double weight, double[] sums) {
    int size = dimension(d);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        sums[i * size + j] +=
            weight * ((values[slot + i] - d.entry(i)) * (values[slot + j] - d.entry(j)));
      }
    }
    sums[size * size] += weight;
  }
}
