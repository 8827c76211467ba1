package dev.fermiac.spi.family;

import dev.fermiac.spi.formula.Symbol;

/**
 * A family that keeps one other between two bounds. The least and the greatest int stand for no
 * bound.
 */
abstract class BoundedFamily extends CompoundFamily {
  BoundedFamily(String name, boolean discrete) {
    super(name, discrete, new Parameter("lo", Range.NUMBER), new Parameter("hi", Range.NUMBER));
  }

  /** Throws unless two bounds leave any room, which the processor also asks of constants. */
  @Override
  public final void checkNumbers(double[] numbers) {
    boolean mayMeet = discrete() || (hasAtoms() && Double.isFinite(numbers[0]));
    if (!(numbers[0] < numbers[1] || (mayMeet && numbers[0] == numbers[1]))) {
      throw new IllegalArgumentException(
          name()
              + " needs lo "
              + (mayMeet ? "at most" : "below")
              + " hi, was "
              + Range.show(numbers[0])
              + " and "
              + Range.show(numbers[1]));
    }
  }

  final double lo(Law d) {
    return discrete() && d.a == Integer.MIN_VALUE ? Double.NEGATIVE_INFINITY : d.a;
  }

  final double hi(Law d) {
    return discrete() && d.b == Integer.MAX_VALUE ? Double.POSITIVE_INFINITY : d.b;
  }

  /** Returns a bound as a symbol like another. */
  final Symbol given(Law d, Symbol like, boolean upper) {
    return like.of(upper ? hi(d) : lo(d), d.tapeIndex(upper ? 1 : 0));
  }

  /** Returns the greatest value below the lower bound, or for a real that bound itself. */
  final double below(double lo) {
    return discrete() ? lo - 1 : lo;
  }
}
