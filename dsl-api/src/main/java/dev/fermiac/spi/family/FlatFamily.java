package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Density 1 between two real bounds. */
public final class FlatFamily extends IntervalFamily {
  public static final FlatFamily INSTANCE = new FlatFamily();

  private FlatFamily() {
    super("Flat", false, Range.NUMBER);
  }

  @Override
  double logMass(Law d) {
    return Math.log(size(d));
  }

  @Override
  Symbol formula(Symbol x, Symbol[] p) {
    return x.constant(0);
  }
}
