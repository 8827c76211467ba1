package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/** Density 1 between two real bounds. */
public final class FlatFamily extends IntervalFamily {
  public static final FlatFamily INSTANCE = new FlatFamily();

  /**
   * The same, where each bound is whichever of two is tighter, which may change. It has no traced
   * formula.
   */
  static final FlatFamily CONTESTED = new FlatFamily();

  private FlatFamily() {
    super("Flat", false, Range.NUMBER);
  }

  @Override
  double logMass(Law d) {
    return Math.log(size(d));
  }

  @Override
  public boolean normalized() {
    return false;
  }

  @Override
  Symbol formula(Law d, Symbol x) {
    if (this == CONTESTED && x.recorder() == null) {
      throw new UnsupportedOperationException("a truncation that moves");
    }
    return super.formula(d, x);
  }
}
