package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.LawBuilder;
import dev.fermiac.spi.family.MixtureFamily;

/**
 * A value from one of several distributions, chosen at random. The weights must sum to 1 within
 * 1e-6.
 */
@SuppressWarnings("overloads") // only a lambda would be ambiguous, and it could not be drawn from
public final class Mixture {
  private Mixture() {}

  /** Returns the mixture of some real distributions, with one weight for each. */
  @Factory(MixtureFamily.OfReal.class)
  public static Real of(double[] weights, Real... parts) {
    return new BuiltInReal(law(MixtureFamily.OfReal.INSTANCE, weights, parts));
  }

  /** Returns the mixture of some integer distributions, with one weight for each. */
  @Factory(MixtureFamily.OfInt.class)
  public static Int of(double[] weights, Int... parts) {
    return new BuiltInInt(law(MixtureFamily.OfInt.INSTANCE, weights, parts));
  }

  private static Law law(MixtureFamily family, double[] weights, Object[] parts) {
    LawBuilder builder = new Law().begin(family).with(weights);
    for (Object part : parts) {
      builder.part(part);
    }
    return builder.end();
  }
}
