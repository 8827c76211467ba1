package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.FlatValues;
import dev.fermiac.spi.family.InverseWishartFamily;
import dev.fermiac.spi.family.Law;

/** The inverse of a Wishart matrix, and the conjugate prior of a covariance. */
public final class InverseWishart extends Described implements RealMatrix {
  private InverseWishart(Law law) {
    super(law);
  }

  /**
   * Returns the one with this scale. With n rows, df must be above n - 1, and above n + 1 the mean
   * is scale / (df - n - 1).
   */
  @Factory(InverseWishartFamily.class)
  public static InverseWishart of(double df, double[][] scale) {
    return new InverseWishart(
        new Law().begin(InverseWishartFamily.INSTANCE).with(df).with(scale).end());
  }

  @Override
  public double logDensity(double[][] x) {
    return FlatValues.logDensity(law, x);
  }
}
