package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BinomialFamily;
import dev.fermiac.spi.family.BinomialLogitFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;

/** The distribution of the number of successes in a fixed number of independent trials. */
public final class Binomial extends IntView implements Int {
  private Binomial(Law law) {
    super(law);
  }

  /** Returns the binomial whose trials each succeed with probability p. */
  @Factory(BinomialFamily.class)
  public static Binomial of(int trials, double p) {
    return new Binomial(new Law().set(BinomialFamily.INSTANCE, trials, p));
  }

  /** Returns the binomial whose trials each have log odds {@code logit} of success. */
  @Factory(BinomialLogitFamily.class)
  public static Binomial ofLogit(int trials, double logit) {
    return new Binomial(new Law().set(BinomialLogitFamily.INSTANCE, trials, logit));
  }
}
