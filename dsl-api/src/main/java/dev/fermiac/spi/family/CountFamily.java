package dev.fermiac.spi.family;

/** A family on the integers from 0. */
abstract class CountFamily extends Family {
  CountFamily(String name, Parameter... parameters) {
    super(name, true, parameters);
  }

  @Override
  final double lower(Law d) {
    return 0;
  }

  /** Draws a count that may be too large for an int. */
  abstract double drawCount(Law d, Rng rng);

  @Override
  final double draw(Law d, Rng rng) {
    double count = drawCount(d, rng);
    if (count > Integer.MAX_VALUE) {
      throw tooLarge("a draw from " + d);
    }
    return count;
  }

  static IllegalArgumentException tooLarge(String what) {
    return new IllegalArgumentException(
        what + " exceeds Integer.MAX_VALUE, so it does not fit an int");
  }
}
