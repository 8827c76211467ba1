package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BernoulliFamily;
import dev.fermiac.spi.family.BernoulliLogitFamily;
import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;

/** The distribution of one yes-or-no trial. */
public final class Bernoulli extends Described implements Bool {
  private Bernoulli(Law law) {
    super(law);
  }

  /** Returns the distribution that is {@code true} with probability p. */
  @Factory(BernoulliFamily.class)
  public static Bernoulli of(double p) {
    return new Bernoulli(new Law().set(BernoulliFamily.INSTANCE, p));
  }

  /** Returns the distribution whose log odds of {@code true} are {@code logit}. */
  @Factory(BernoulliLogitFamily.class)
  public static Bernoulli ofLogit(double logit) {
    return new Bernoulli(new Law().set(BernoulliLogitFamily.INSTANCE, logit));
  }

  @Override
  public double logDensity(boolean x) {
    return law.logDensity(x ? 1 : 0);
  }
}
