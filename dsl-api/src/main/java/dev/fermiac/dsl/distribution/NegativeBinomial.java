package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.NegativeBinomialFamily;
import dev.fermiac.spi.family.NegativeBinomialMeanFamily;

/** The distribution of the number of failures before a given number of successes: 0, 1, 2... */
public final class NegativeBinomial extends IntView implements Int {
  private NegativeBinomial(Law law) {
    super(law);
  }

  /**
   * Returns the distribution of the failures before this many successes, which need not be whole,
   * when each trial succeeds with probability p. Its mean is successes * (1 - p) / p.
   */
  @Factory(NegativeBinomialFamily.class)
  public static NegativeBinomial of(double successes, double p) {
    return new NegativeBinomial(new Law().set(NegativeBinomialFamily.INSTANCE, successes, p));
  }

  /**
   * Returns the negative binomial with this mean, which may be 0, and variance mean + mean^2 /
   * dispersion. A <em>larger</em> dispersion is closer to a Poisson.
   */
  @Factory(NegativeBinomialMeanFamily.class)
  public static NegativeBinomial ofMeanDispersion(double mean, double dispersion) {
    return new NegativeBinomial(
        new Law().set(NegativeBinomialMeanFamily.INSTANCE, mean, dispersion));
  }
}
