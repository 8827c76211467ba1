package dev.fermiac.spi.family;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Normal(mean, sd). */
public final class NormalFamily extends Family {
  public static final NormalFamily INSTANCE = new NormalFamily();

  static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);
  private static final double SQRT_TWO = Math.sqrt(2);

  private NormalFamily() {
    super(
        "Normal", false, new Parameter("mean", Range.FINITE), new Parameter("sd", Range.POSITIVE));
  }

  public static double standardCdf(double z) {
    return 0.5 * Erfc.value(-z / SQRT_TWO);
  }

  public static double standardQuantile(double p) {
    return -SQRT_TWO * InverseErfc.value(2 * p);
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.b) - LOG_SQRT_TWO_PI;
  }

  @Override
  double logKernel(Law d, double x) {
    double z = (x - d.a) / d.b;
    return -0.5 * z * z;
  }

  @Override
  double cdf(Law d, double x) {
    return standardCdf((x - d.a) / d.b);
  }

  @Override
  double survival(Law d, double x) {
    return standardCdf((d.a - x) / d.b);
  }

  @Override
  double quantile(Law d, double p) {
    return d.a + d.b * standardQuantile(p);
  }

  @Override
  double inverseSurvival(Law d, double q) {
    return d.a - d.b * standardQuantile(q);
  }

  @Override
  double draw(Law d, Rng rng) {
    return d.a + d.b * rng.normal();
  }

  @Override
  public boolean drawColumn(Batch batch, double[] out) {
    double[] mean = batch.parameter(0);
    double[] sd = batch.parameter(1);
    batch.normals(out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      out[i] = mean[i] + sd[i] * out[i];
    }
    return true;
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] mean = batch.parameter(0);
    double[] sd = batch.parameter(1);
    batch.logOfParameter(1, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double z = (x[i] - mean[i]) / sd[i];
      out[i] = -0.5 * z * z - out[i] - LOG_SQRT_TWO_PI;
    }
    return true;
  }
}
