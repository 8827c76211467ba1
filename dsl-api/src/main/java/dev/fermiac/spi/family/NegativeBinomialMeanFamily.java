package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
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
    return rest <= part
        ? -Primitives.log1p(rest / part)
        : Math.log(part) - Special.logSum(part, rest);
  }

  /** A Poisson's formula, with corrections that each vanish as the dispersion grows. */
  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.timesLog(p[0].log())
        .minus(x.plus(p[1]).times(p[0].over(p[1]).log1p()))
        .plus(p[1].logRising(x))
        .minus(x.logFactorial());
  }
}
