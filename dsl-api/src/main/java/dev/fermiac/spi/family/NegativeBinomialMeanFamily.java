package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;
import dev.fermiac.spi.formula.Symbol;

/** NegativeBinomial(mean, dispersion), whose variance is mean + mean^2 / dispersion. */
public final class NegativeBinomialMeanFamily extends FailuresFamily {
  public static final NegativeBinomialMeanFamily INSTANCE = new NegativeBinomialMeanFamily();

  private NegativeBinomialMeanFamily() {
    super(new Parameter("mean", Range.NON_NEGATIVE), new Parameter("dispersion", Range.POSITIVE));
  }

  @Override
  double successes(Law d) {
    return d.b;
  }

  @Override
  double p(Law d) {
    return 1 / (1 + d.a / d.b);
  }

  @Override
  double q(Law d) {
    return d.a < d.b ? d.a / d.b * p(d) : 1 / (1 + d.b / d.a);
  }

  @Override
  double logP(Law d) {
    return logShare(d.b, d.a);
  }

  @Override
  double logQ(Law d) {
    return logShare(d.a, d.b);
  }

  /** Returns log(part / (part + rest)). */
  private static double logShare(double part, double rest) {
    return rest <= part ? -Special.log1p(rest / part) : Math.log(part) - Special.logSum(part, rest);
  }

  @Override
  void derivatives(Law d, double x, double[] g) {
    g[1] = Partials.ratio(x, d.a) - (x + d.b) / (d.a + d.b);
    g[2] =
        Partials.digamma(x + d.b)
            - Partials.digamma(d.b)
            - Math.log1p(d.a / d.b)
            + (d.a - x) / (d.a + d.b);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol logTotal = p[0].plus(p[1]).log();
    return formula(x, p[1], p[1].log().minus(logTotal), p[0].log().minus(logTotal));
  }
}
