package dev.fermiac.spi.family;

import java.util.Arrays;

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
    d.covariance().cholesky().multiplyAdd(out, d.vector);
  }

  /**
   * With v the precision times x - mean, the derivative in the covariance is (v vᵀ - precision) /
   * 2.
   */
  @Override
  void derivatives(Law d, double[] x, double[] byValue, double[] byVector, double[][] byMatrix) {
    for (int i = 0; i < x.length; i++) {
      byVector[i] = x[i] - d.vector[i];
    }
    d.covariance().cholesky().solve(byVector);
    for (int i = 0; i < x.length; i++) {
      byValue[i] = -byVector[i];
    }
    for (int i = 0; i < byMatrix.length; i++) {
      Arrays.fill(byMatrix[i], 0);
      byMatrix[i][i] = 1;
      d.covariance().cholesky().solve(byMatrix[i]);
      for (int j = 0; j < x.length; j++) {
        byMatrix[i][j] = (byVector[i] * byVector[j] - byMatrix[i][j]) / 2;
      }
    }
  }
}
