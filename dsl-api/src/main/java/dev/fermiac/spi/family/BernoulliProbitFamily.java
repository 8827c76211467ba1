package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Bernoulli(Φ(score)). */
public final class BernoulliProbitFamily extends BinaryFamily {
  public static final BernoulliProbitFamily INSTANCE = new BernoulliProbitFamily();

  private BernoulliProbitFamily() {
    super(new Parameter("score", Range.NUMBER));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[0].times(2 * x.value() - 1).logNormalCdf();
  }
}
