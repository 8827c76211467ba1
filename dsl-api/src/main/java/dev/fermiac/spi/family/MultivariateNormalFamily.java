package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;

/** MultivariateNormal(mean, covariance). */
public final class MultivariateNormalFamily extends VectorFamily {
  public static final MultivariateNormalFamily INSTANCE = new MultivariateNormalFamily();

  private MultivariateNormalFamily() {
    super(
        "MultivariateNormal",
        false,
        Parameter.vector("mean", Range.FINITE).as(Link.MEAN),
        Parameter.matrix("covariance", Range.FINITE));
  }

  private static Covariance covariance(Law d) {
    return d.workspace(Covariance.class, Covariance::new);
  }

  @Override
  int dimension(Law d) {
    return d.length(0);
  }

  @Override
  public boolean gaussian() {
    return true;
  }

  /** The matrix is checked only when it changes. */
  @Override
  void prepare(Law d) {
    int size = dimension(d);
    Range.POSITIVE.require(name(), "length", size);
    for (int i = 0; i < size; i++) {
      check(0, d.entry(i));
    }
    if (d.length(1) != size * size) {
      throw new IllegalArgumentException(
          name()
              + " has a mean of length "
              + size
              + ", so its covariance must be "
              + size
              + " by "
              + size);
    }
    covariance(d).factor(name(), "covariance", d.numbers(), size, size);
  }

  @Override
  double logDensity(Law d, double[] x) {
    double squares = 0;
    for (double z : whiten(d, x)) {
      squares += z * z;
    }
    return -0.5 * squares - covariance(d).logRootDeterminant() - x.length * Special.LOG_SQRT_TWO_PI;
  }

  @Override
  public double[] whiten(Law d, double[] x) {
    return covariance(d).whiten(x, d.numbers());
  }

  @Override
  public double root(Law d, int i, int j) {
    return covariance(d).cholesky().get(i, j);
  }

  @Override
  void draw(Law d, Rng rng, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = rng.normal();
    }
    covariance(d).cholesky().multiplyAdd(out, d.numbers());
  }

  /**
   * With v the precision times x - mean, the derivative in the covariance is (v vᵀ - precision) /
   * 2. That takes one entry of the tape, where a factorization on symbols would take n³ / 6.
   */
  @Override
  int record(Law d, Symbol[] x, Recorder tape) {
    int size = x.length;
    Covariance covariance = covariance(d);
    double[] v = covariance.buffer();
    for (int i = 0; i < size; i++) {
      v[i] = x[i].value() - d.entry(i);
    }
    covariance.cholesky().solve(v);
    for (int i = 0; i < size; i++) {
      tape.add(x[i].tapeIndex(), -v[i]);
      tape.add(d.tapeIndex(i), v[i]);
      for (int j = 0; j < size; j++) {
        int entry = d.tapeIndex(size + i * size + j);
        if (entry != 0) {
          tape.add(entry, (v[i] * v[j] - covariance.inverse()[i][j]) / 2);
        }
      }
    }
    return tape.close();
  }
}
