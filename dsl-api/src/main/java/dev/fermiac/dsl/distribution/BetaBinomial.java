package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BetaBinomialFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;

/** The distribution of the successes in some trials that share one unknown probability. */
public final class BetaBinomial extends IntView implements Int {
  private BetaBinomial(Law law) {
    super(law);
  }

  /** Returns the distribution of a binomial whose probability is {@code Beta.of(alpha, beta)}. */
  @Factory(BetaBinomialFamily.class)
  public static BetaBinomial of(int trials, double alpha, double beta) {
    return new BetaBinomial(new Law().set(BetaBinomialFamily.INSTANCE, trials, alpha, beta));
  }
}
