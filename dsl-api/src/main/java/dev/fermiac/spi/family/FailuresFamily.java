package dev.fermiac.spi.family;

/** What the parameterizations of the negative binomial distribution share. */
abstract class FailuresFamily extends TrialsFamily {
  FailuresFamily(Parameter first, Parameter second) {
    super("NegativeBinomial", first, second);
  }

  abstract double successes(Law d);

  /** A split into successes and failures, times the chance that a success comes last. */
  @Override
  final double logKernel(Law d, double x) {
    double successes = successes(d);
    double logLast = Math.log(successes) - Special.logSum(successes, x);
    return logLast + Special.logSplit(successes, x, p(d), q(d), logP(d), logQ(d));
  }

  @Override
  final double cdf(Law d, double x) {
    return p(d) < Double.MIN_NORMAL
        ? Math.exp(logCdfForTinyP(d, x))
        : Special.betaTail(p(d), q(d), successes(d), x + 1);
  }

  @Override
  final double survival(Law d, double x) {
    return p(d) < Double.MIN_NORMAL
        ? -Math.expm1(logCdfForTinyP(d, x))
        : Special.betaTail(q(d), p(d), x + 1, successes(d));
  }

  /** The incomplete beta's first term, which needs only the log of a p that has underflowed. */
  private double logCdfForTinyP(Law d, double x) {
    return Math.min(0, Special.logSplit(successes(d), x, p(d), q(d), logP(d), logQ(d)));
  }

  /** A Poisson count whose rate has a gamma distribution. */
  @Override
  final double drawCount(Law d, Rng rng) {
    double successes = successes(d);
    double rate =
        successes >= 1
            ? Variates.gamma(rng, successes) * (q(d) / p(d))
            : Math.exp(Variates.logOfGamma(rng, successes) + logQ(d) - logP(d));
    return Variates.poisson(rng, rate);
  }

  /** For larger counts the formula cancels digits that {@link #logKernel} keeps. */
  @Override
  public final boolean logDensityColumn(Batch batch, double[] x, double[] out) {
    return x[0] <= 1000 && super.logDensityColumn(batch, x, out);
  }
}
