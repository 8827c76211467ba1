package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Recorder;
import dev.fermiac.spi.formula.Symbol;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** Normal(mean, sd). */
public final class NormalFamily extends SymmetricFamily {
  public static final NormalFamily INSTANCE = new NormalFamily();

  private NormalFamily() {
    super(
        "Normal",
        new Parameter("mean", Range.FINITE).as(Link.MEAN),
        new Parameter("sd", Range.POSITIVE).as(Link.SD));
  }

  public static double standardCdf(double z) {
    // Erfc allocates, and a truncated normal needs this for every particle.
    double tail = 0.5 * Erfcx.value(Math.abs(z) / Special.SQRT_TWO) * Math.exp(-0.5 * z * z);
    return z < 0 ? tail : 1 - tail;
  }

  public static double standardQuantile(double p) {
    return -Special.SQRT_TWO * InverseErfc.value(2 * p);
  }

  @Override
  double logNormalizer(Law d) {
    return -Math.log(d.b) - Special.LOG_SQRT_TWO_PI;
  }

  @Override
  double logKernel(Law d, double x) {
    double z = (x - d.a) / d.b;
    return -0.5 * z * z;
  }

  @Override
  double unitCdf(double z) {
    return standardCdf(z);
  }

  @Override
  double unitQuantile(double p) {
    return standardQuantile(p);
  }

  @Override
  double unitDraw(Rng rng) {
    return rng.normal();
  }

  @Override
  void unitDraws(Batch batch, double[] out) {
    batch.normals(out);
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] mean = batch.parameter(0);
    double[] sd = batch.parameter(1);
    batch.logOfParameter(1, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double z = (x[i] - mean[i]) / sd[i];
      out[i] = -0.5 * z * z - out[i] - Special.LOG_SQRT_TWO_PI;
    }
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.minus(p[0]).gaussianKernel(p[1]).minus(p[1].log()).plus(-Special.LOG_SQRT_TWO_PI);
  }

  @Override
  Symbol unitLogCdf(Symbol z) {
    return z.logNormalCdf();
  }

  @Override
  public boolean gaussian() {
    return true;
  }

  /** Most terms on a tape are normal, and one entry costs a fraction of the formula's. */
  @Override
  int record(Law d, Symbol x, Recorder tape) {
    double inverse = 1 / d.b;
    double z = (x.value() - d.a) * inverse;
    tape.add(x.tapeIndex(), -z * inverse);
    tape.add(d.tapeIndex(0), z * inverse);
    tape.add(d.tapeIndex(1), (z * z - 1) * inverse);
    return tape.close();
  }
}
