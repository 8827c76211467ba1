package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.FlatValues;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.MultinomialFamily;

/** How many of some independent trials fall into each category. */
public final class Multinomial extends Described implements IntVector {
  private Multinomial(Law law) {
    super(law);
  }

  /** Returns the counts of n trials, given probabilities that sum to 1. */
  @Factory(MultinomialFamily.class)
  public static Multinomial of(int n, double... probabilities) {
    return new Multinomial(
        new Law().begin(MultinomialFamily.INSTANCE).with(n).with(probabilities).end());
  }

  @Override
  public double logDensity(int[] x) {
    return FlatValues.logDensity(law, x);
  }
}
