package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Partials;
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
  void derivatives(Law d, double x, double[] g) {
    g[1] = Partials.digamma(x + d.a) - Partials.digamma(d.a) + Math.log(d.b);
    g[2] = d.a / d.b - Partials.ratio(x, 1 - d.b);
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return formula(x, p[0], p[1].log(), p[1].complement().log());
  }
}
