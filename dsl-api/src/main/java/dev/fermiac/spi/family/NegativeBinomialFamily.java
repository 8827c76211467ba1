package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** NegativeBinomial(successes, p): the failures before that many successes. */
public final class NegativeBinomialFamily extends FailuresFamily {
  public static final NegativeBinomialFamily INSTANCE = new NegativeBinomialFamily();

  private NegativeBinomialFamily() {
    super(
        new Parameter("successes", Range.POSITIVE), new Parameter("p", Range.POSITIVE_PROBABILITY));
  }

  @Override
  double successes(Law d) {
    return d.a;
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return p[0].times(p[1].log())
        .plus(x.timesLog(p[0].log().plus(p[1].negate().log1p())))
        .plus(p[0].logRising(x))
        .minus(x.logFactorial());
  }
}
