package dev.fermiac.spi;

import dev.fermiac.spi.formula.Symbol;

/**
 * Lets a formula pass a test that only rules values out. Each method returns whether the formula
 * now assumes its relation. It does not for constants, which the code goes on to test itself.
 */
public final class Guards {
  private Guards() {}

  /**
   * Assumes that a is below b.
   *
   * @param ofDensity whether a density is 0 otherwise. If not, the formula does not hold there
   */
  public static boolean below(
      Tape tape, double a, int aIndex, double b, int bIndex, boolean orEqual, boolean ofDensity) {
    Symbol low = tape.symbol(a, aIndex);
    Symbol high = tape.symbol(b, bIndex);
    if (low.isConstant() && high.isConstant()) {
      return false;
    }
    Symbol tested = low.isConstant() ? high : high.isConstant() ? low : high.minus(low);
    double least = Double.NEGATIVE_INFINITY;
    double greatest = Double.POSITIVE_INFINITY;
    if (high.isConstant()) {
      greatest = orEqual ? high.value() : Math.nextDown(high.value());
    } else {
      double floor = low.isConstant() ? low.value() : 0;
      least = orEqual ? floor : Math.nextUp(floor);
    }
    if (!ofDensity || !OwnMethod.addToResult(tape, tested.within(least, greatest))) {
      tested.require(least, greatest);
    }
    return true;
  }

  /** Assumes that a number is finite. */
  public static boolean finite(Tape tape, double value, int tapeIndex) {
    Symbol tested = tape.symbol(value, tapeIndex);
    if (tested.isConstant()) {
      return false;
    }
    tested.require(-Double.MAX_VALUE, Double.MAX_VALUE);
    return true;
  }
}
