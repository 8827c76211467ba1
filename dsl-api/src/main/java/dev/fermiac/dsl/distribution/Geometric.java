package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.GeometricFamily;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;

/** The distribution of the number of failures before the first success: 0, 1, 2... */
public final class Geometric extends IntView implements Int {
  private Geometric(Law law) {
    super(law);
  }

  /**
   * Returns the geometric whose trials each succeed with probability p. Its mean is (1 - p) / p.
   */
  @Factory(GeometricFamily.class)
  public static Geometric of(double p) {
    return new Geometric(new Law().set(GeometricFamily.INSTANCE, p));
  }
}
