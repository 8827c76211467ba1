package dev.fermiac.spi.family;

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
}
