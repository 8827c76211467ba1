package dev.fermiac.dsl.distribution;

import dev.fermiac.spi.family.Described;
import dev.fermiac.spi.family.Factory;
import dev.fermiac.spi.family.FlatValues;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.LkjFamily;

/** The distribution of Lewandowski, Kurowicka and Joe over correlation matrices. */
public final class Lkj extends Described implements RealMatrix {
  private Lkj(Law law) {
    super(law);
  }

  /**
   * Returns the one over matrices with this many rows. An eta of 1 makes all equally likely, and a
   * greater one favors weak correlations.
   */
  @Factory(LkjFamily.class)
  public static Lkj of(int size, double eta) {
    return new Lkj(new Law().set(LkjFamily.INSTANCE, size, eta));
  }

  @Override
  public double logDensity(double[][] x) {
    return FlatValues.logDensity(law, x);
  }
}
