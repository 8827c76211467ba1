package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.Law;

/** A distribution over lists of probabilities that sum to 1. */
public final class Dirichlet extends Described implements RealVector {
  private Dirichlet(Law law) {
    super(law);
  }

  /** Returns the Dirichlet with these concentrations. All ones make every list equally likely. */
  @Factory(DirichletFamily.class)
  public static Dirichlet of(double... concentrations) {
    return new Dirichlet(new Law().begin(DirichletFamily.INSTANCE).with(concentrations).end());
  }

  @Override
  public double logDensity(double[] x) {
    return law.logDensity(x);
  }
}
