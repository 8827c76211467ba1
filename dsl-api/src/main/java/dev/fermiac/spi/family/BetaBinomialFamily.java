package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** BetaBinomial(trials, alpha, beta): a binomial whose probability has a beta distribution. */
public final class BetaBinomialFamily extends CountFamily {
  public static final BetaBinomialFamily INSTANCE = new BetaBinomialFamily();

  private BetaBinomialFamily() {
    super(
        "BetaBinomial",
        new Parameter("trials", Range.NON_NEGATIVE),
        new Parameter("alpha", Range.POSITIVE),
        new Parameter("beta", Range.POSITIVE));
  }

  @Override
  void checkTogether(Law d) {
    Range.FINITE.require(name(), "alpha + beta", d.b + d.c);
  }

  @Override
  double upper(Law d) {
    return d.a;
  }

  @Override
  public boolean boundFollows(int position, boolean upper) {
    return upper && position == 0;
  }

  /** A binomial's formula, with corrections that each vanish as the shapes grow. */
  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    Symbol total = p[1].plus(p[2]);
    Symbol logTotal = total.log();
    return SuccessesFamily.formula(x, p[0], p[1].log().minus(logTotal), p[2].log().minus(logTotal))
        .plus(p[1].logRising(x))
        .plus(p[2].logRising(p[0].minus(x)))
        .minus(total.logRising(p[0]));
  }

  @Override
  double logTail(Law d, double x, boolean upperTail) {
    return Tails.bySumming(d, x, upperTail);
  }

  @Override
  double drawCount(Law d, Rng rng) {
    double p = Variates.beta(rng, d.b, d.c);
    return Variates.binomial(rng, d.a, p, 1 - p);
  }
}
