package dev.fermiac.internal.math.column;

/**
 * The constants of exp, log, sin and cos. These are polynomials of our own because the Vector API's
 * functions change their last bits when the JIT compiles them, which would break seeds.
 */
final class Polynomials {
  /** Adding this rounds a double to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final double LOG2_E = 1 / Math.log(2);

  /** The leading bits of log 2, few enough that its product with any exponent is exact. */
  static final double LN2_HIGH = 0x1.62e42feep-1;

  static final double LN2_LOW = 0x1.a39ef35793c76p-33;

  /**
   * At these exponents the formula itself gives infinity, and zero. Beyond them it gives nonsense.
   */
  static final double EXP_CEILING = 710;

  static final double EXP_ZERO = -708.5;

  static final long ONE_BITS = Double.doubleToRawLongBits(1);
  static final long SQRT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final long TWO_52_BITS = Double.doubleToRawLongBits(0x1p52);
  static final long FRACTION = (1L << 52) - 1;

  /** Subtracted from a number in [1, 2), it leaves one strictly between 0 and 1. */
  static final double ALMOST_ONE = 1 - 0x1p-53;

  // Fk is 1 / k!.
  static final double F2 = 1.0 / 2;
  static final double F3 = F2 / 3;
  static final double F4 = F3 / 4;
  static final double F5 = F4 / 5;
  static final double F6 = F5 / 6;
  static final double F7 = F6 / 7;
  static final double F8 = F7 / 8;
  static final double F9 = F8 / 9;
  static final double F10 = F9 / 10;
  static final double F11 = F10 / 11;
  static final double F12 = F11 / 12;
  static final double F13 = F12 / 13;

  // The Chebyshev fit to (exp(r) - 1 - r) / r^2 for |r| up to log(2) / 2. Ek multiplies r^k, and
  // exp(r) is then right to 2e-17 with two terms fewer than its own series needs.
  static final double E2 = 0.5000000000000001;
  static final double E3 = 0.16666666666666669;
  static final double E4 = 0.04166666666662413;
  static final double E5 = 0.008333333333330062;
  static final double E6 = 0.0013888888917213717;
  static final double E7 = 0.00019841269863053618;
  static final double E8 = 2.4801521295954376e-05;
  static final double E9 = 2.7557268459997064e-06;
  static final double E10 = 2.7620088445409746e-07;
  static final double E11 = 2.510038549551032e-08;

  private Polynomials() {}
}
