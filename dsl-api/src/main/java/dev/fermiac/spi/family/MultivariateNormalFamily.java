package dev.fermiac.spi.family;

/** MultivariateNormal(mean, covariance). */
public final class MultivariateNormalFamily extends VectorFamily {
  public static final MultivariateNormalFamily INSTANCE = new MultivariateNormalFamily();

  private MultivariateNormalFamily() {
    super("MultivariateNormal");
  }

  @Override
  void prepare(Law d, double[] vector, double[][] matrix) {
    for (double mean : vector) {
      Range.FINITE.require(name(), "mean", mean);
    }
    d.covariance().factor(matrix, vector.length);
  }

  @Override
  double logDensity(Law d, double[] x) {
    double squares = 0;
    for (double z : whiten(d, x)) {
      squares += z * z;
    }
    return -0.5 * squares
        - d.covariance().logRootDeterminant()
        - x.length * Special.LOG_SQRT_TWO_PI;
  }

  /** Returns x as independent standard normals, in a buffer of the law's. */
  public double[] whiten(Law d, double[] x) {
    return d.covariance().whiten(x, d.vector);
  }

  @Override
  void draw(Law d, Rng rng, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = rng.normal();
    }
    d.covariance().colour(out, d.vector);
  }
}
