package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * An integer that is 0 with probability p, and otherwise has another distribution (Lambert, 1992).
 */
public final class ZeroInflatedFamily extends CompoundFamily {
  public static final ZeroInflatedFamily INSTANCE = new ZeroInflatedFamily();

  private ZeroInflatedFamily() {
    super("zeroInflated(p)", true, new Parameter("p", Range.PROBABILITY));
  }

  @Override
  void checkTogether(Law d) {
    requireNormalized(d.part(0));
  }

  @Override
  double lower(Law d) {
    return Math.min(0, d.part(0).lower());
  }

  @Override
  double upper(Law d) {
    return Math.max(0, d.part(0).upper());
  }

  /** Takes the log of an event's probability under the part, and whether it includes zero. */
  private static Symbol inflated(Law d, Symbol log, boolean withZero) {
    Symbol p = d.symbol(log, 0);
    Symbol rest = p.negate().log1p().plus(log);
    return withZero ? p.log().logSumExp(rest) : rest;
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    return inflated(d, Formulas.logDensity(d.part(0), x), x.value() == 0);
  }

  @Override
  Symbol tailFormula(Law d, Symbol x, boolean upperTail) {
    return inflated(d, Formulas.logTail(d.part(0), x, upperTail), upperTail == x.value() < 0);
  }

  @Override
  double draw(Law d, Rng rng) {
    return rng.uniform() < d.a ? 0 : d.part(0).draw(rng);
  }

  @Override
  String describe(Law d) {
    return d.part(0) + " with extra zeros of probability " + Range.show(d.a);
  }
}
