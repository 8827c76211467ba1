package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.InverseErf;

/** HalfNormal(scale). */
public final class HalfNormalFamily extends FoldedFamily {
  public static final HalfNormalFamily INSTANCE = new HalfNormalFamily();

  private static final double LOG_PEAK = Special.LOG_TWO - Special.LOG_SQRT_TWO_PI;

  private HalfNormalFamily() {
    super(NormalFamily.INSTANCE);
  }

  @Override
  double logNormalizer(Law d) {
    return LOG_PEAK - Math.log(d.a);
  }

  @Override
  double logKernel(Law d, double x) {
    double z = x / d.a;
    return -0.5 * z * z;
  }

  @Override
  double cdf(Law d, double x) {
    // Erf allocates for larger arguments, where the complement loses nothing.
    double t = x / d.a / Special.SQRT_TWO;
    return t < 0.5 ? Erf.value(t) : 1 - survival(d, x);
  }

  @Override
  double quantile(Law d, double p) {
    return d.a * (Special.SQRT_TWO * InverseErf.value(p));
  }

  @Override
  public boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    double[] scale = batch.parameter(0);
    batch.logOfParameter(0, out);
    for (int i = 0, n = batch.count(); i < n; i++) {
      double z = x[i] / scale[i];
      out[i] = LOG_PEAK - out[i] - 0.5 * z * z;
    }
    ruleOutNegatives(batch, x, out);
    return true;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.gaussianKernel(p[0]).minus(p[0].log()).plus(LOG_PEAK);
  }
}
