package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Bernoulli(1 - exp(-exp(score))). */
public final class BernoulliCloglogFamily extends BinaryFamily {
  public static final BernoulliCloglogFamily INSTANCE = new BernoulliCloglogFamily();

  private BernoulliCloglogFamily() {
    super(new Parameter("score", Range.NUMBER));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.value() == 1 ? p[0].logInverseCloglog() : p[0].exp().negate();
  }
}
