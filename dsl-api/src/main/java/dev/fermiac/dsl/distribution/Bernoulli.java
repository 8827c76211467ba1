package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.BernoulliFamily;
import dev.fermiac.spi.family.BernoulliLogitFamily;
import dev.fermiac.spi.family.BernoulliProbitFamily;
import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.NoisyOrFamily;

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

  /** Returns the distribution that is {@code true} when a standard normal is below the score. */
  @Factory(BernoulliProbitFamily.class)
  public static Bernoulli ofProbit(double score) {
    return new Bernoulli(new Law().set(BernoulliProbitFamily.INSTANCE, score));
  }

  /**
   * Returns the noisy-OR: each cause that is present makes it {@code true} with its own strength,
   * independently, and the leak does so whatever the causes are.
   */
  @Factory(NoisyOrFamily.class)
  public static Bernoulli ofNoisyOr(double leak, boolean[] causes, double[] strengths) {
    return new Bernoulli(
        new Law().begin(NoisyOrFamily.INSTANCE).with(leak).with(causes).with(strengths).end());
  }

  @Override
  public double logDensity(boolean x) {
    return law.logDensity(x ? 1 : 0);
  }
}
