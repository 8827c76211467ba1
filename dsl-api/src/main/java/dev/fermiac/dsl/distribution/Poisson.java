package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.IntView;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.PoissonFamily;
import dev.fermiac.spi.family.PoissonLogFamily;

/** The distribution of a count of independent events. */
public final class Poisson extends IntView implements Int {
  private Poisson(Law law) {
    super(law);
  }

  /** Returns the Poisson whose mean is {@code rate}, which may be 0. */
  @Factory(PoissonFamily.class)
  public static Poisson of(double rate) {
    return new Poisson(new Law().set(PoissonFamily.INSTANCE, rate));
  }

  /** Returns the Poisson whose mean is exp(logRate). */
  @Factory(PoissonLogFamily.class)
  public static Poisson ofLog(double logRate) {
    return new Poisson(new Law().set(PoissonLogFamily.INSTANCE, logRate));
  }
}
