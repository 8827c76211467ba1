package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** What the parameterizations of the binomial distribution share. */
abstract class SuccessesFamily extends TrialsFamily {
  SuccessesFamily(Parameter chance) {
    super("Binomial", new Parameter("trials", Range.NON_NEGATIVE), chance);
  }

  @Override
  final double upper(Law d) {
    return d.a;
  }

  @Override
  final double logKernel(Law d, double x) {
    return Special.logBinomial(x, d.a, p(d), q(d), logP(d), logQ(d));
  }

  @Override
  final double cdf(Law d, double x) {
    return Special.betaTail(q(d), p(d), d.a - x, x + 1);
  }

  @Override
  final double survival(Law d, double x) {
    return Special.betaTail(p(d), q(d), x + 1, d.a - x);
  }

  @Override
  final double drawCount(Law d, Rng rng) {
    return Variates.binomial(rng, d.a, p(d), q(d));
  }

  /** Returns the log density of any whole x, for the column methods. */
  static double logDensity(double x, double trials, double p, double q, double logP, double logQ) {
    return x < 0 || x > trials
        ? Double.NEGATIVE_INFINITY
        : Special.logBinomial(x, trials, p, q, logP, logQ);
  }

  static Symbol formula(Symbol x, Symbol trials, Symbol logP, Symbol logQ) {
    Symbol failures = trials.minus(x);
    return x.timesLog(logP).plus(failures.timesLog(logQ)).plus(logWays(trials, x, failures));
  }

  /** The factorials of many trials would cancel, so those are divided by hand. */
  private static Symbol logWays(Symbol trials, Symbol x, Symbol failures) {
    if (!failures.hasValue() || trials.value() < Special.LARGE) {
      return trials.logFactorial().minus(x.logFactorial()).minus(failures.logFactorial());
    }
    double fewer = Math.min(x.value(), failures.value());
    double first = trials.value() - fewer + 1;
    return x.constant(
        Primitives.logRising(first, fewer)
            + fewer * Math.log(first)
            - Primitives.logFactorial(fewer));
  }

  @Override
  public final boolean boundFollows(int position, boolean upper) {
    return upper && position == 0;
  }
}
