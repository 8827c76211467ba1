package dev.fermiac.spi.family;

/** Weight 1 for each integer between two bounds. */
public final class FlatIntFamily extends IntervalFamily {
  public static final FlatIntFamily INSTANCE = new FlatIntFamily();

  private FlatIntFamily() {
    super("Flat", true, Range.FINITE);
  }

  @Override
  double logMass(Law d) {
    return Math.log(size(d));
  }

  @Override
  public boolean normalized() {
    return false;
  }
}
