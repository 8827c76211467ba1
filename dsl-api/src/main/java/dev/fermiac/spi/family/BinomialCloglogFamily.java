package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Binomial(trials, 1 - exp(-exp(score))). */
public final class BinomialCloglogFamily extends SuccessesFamily {
  public static final BinomialCloglogFamily INSTANCE = new BinomialCloglogFamily();

  private BinomialCloglogFamily() {
    super(new Parameter("score", Range.NUMBER));
  }

  @Override
  double p(Law d) {
    return Math.exp(logP(d));
  }

  @Override
  double q(Law d) {
    return Math.exp(logQ(d));
  }

  @Override
  double logP(Law d) {
    return Primitives.logInverseCloglog(d.b);
  }

  @Override
  double logQ(Law d) {
    return -Math.exp(d.b);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0], p[1].logInverseCloglog(), p[1].exp().negate());
  }
}
