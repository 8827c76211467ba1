package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Primitives;
import dev.fermiac.spi.formula.Symbol;

/** Binomial(trials, Φ(score)). */
public final class BinomialProbitFamily extends SuccessesFamily {
  public static final BinomialProbitFamily INSTANCE = new BinomialProbitFamily();

  private BinomialProbitFamily() {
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
    return Primitives.logNormalCdf(d.b);
  }

  @Override
  double logQ(Law d) {
    return Primitives.logNormalCdf(-d.b);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0], p[1].logNormalCdf(), p[1].negate().logNormalCdf());
  }
}
