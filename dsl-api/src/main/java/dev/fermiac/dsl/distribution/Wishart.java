package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.FlatValues;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.WishartFamily;

/**
 * The sum of the outer products of normal vectors, and the conjugate prior of a precision matrix.
 */
public final class Wishart extends Described implements RealMatrix {
  private Wishart(Law law) {
    super(law);
  }

  /** Returns the one whose mean is df times the scale. With n rows, df must be above n - 1. */
  @Factory(WishartFamily.class)
  public static Wishart of(double df, double[][] scale) {
    return new Wishart(new Law().begin(WishartFamily.INSTANCE).with(df).with(scale).end());
  }

  @Override
  public double logDensity(double[][] x) {
    return FlatValues.logDensity(law, x);
  }
}
