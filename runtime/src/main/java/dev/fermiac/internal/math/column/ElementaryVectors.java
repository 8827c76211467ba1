package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Vectors.*;
import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/**
 * Exp, log and the normal transform. Each takes two passes, since the processor cannot overlap the
 * turns of one long chain of arithmetic. The first pass leaves half of its result in a spare
 * column, from that column's start.
 */
final class ElementaryVectors {
  private static final DoubleVector EXP_CEILING = all(Polynomials.EXP_CEILING);
  private static final DoubleVector EXP_ZERO = all(Polynomials.EXP_ZERO);
  private static final DoubleVector LOG2_E = all(Polynomials.LOG2_E);
  private static final DoubleVector ROUNDER = all(Polynomials.ROUNDER);
  private static final DoubleVector LN2_HIGH = all(Polynomials.LN2_HIGH);
  private static final DoubleVector LN2_LOW = all(Polynomials.LN2_LOW);
  private static final DoubleVector MINUS_TWO = all(-2.0);
  private static final DoubleVector HALF = all(0.5);
  private static final DoubleVector QUARTER_TURN = all(Math.PI / 2);
  private static final DoubleVector ONE = all(1.0);
  private static final DoubleVector TWO = all(2.0);
  private static final DoubleVector BIASED = all(0x1p52 + 1023);
  private static final LongVector TWO_52_BITS =
      LongVector.broadcast(LONGS, Polynomials.TWO_52_BITS);
  private static final LongVector FRACTION = LongVector.broadcast(LONGS, Polynomials.FRACTION);
  private static final LongVector SQRT_HALF_BITS =
      LongVector.broadcast(LONGS, Polynomials.SQRT_HALF_BITS);
  private static final LongVector TO_SQRT_HALF =
      LongVector.broadcast(LONGS, Polynomials.ONE_BITS - Polynomials.SQRT_HALF_BITS);
  private static final LongVector HALF_BIAS = LongVector.broadcast(LONGS, 1022);

  private static final DoubleVector E2 = all(Polynomials.E2);
  private static final DoubleVector E3 = all(Polynomials.E3);
  private static final DoubleVector E4 = all(Polynomials.E4);
  private static final DoubleVector E5 = all(Polynomials.E5);
  private static final DoubleVector E6 = all(Polynomials.E6);
  private static final DoubleVector E7 = all(Polynomials.E7);
  private static final DoubleVector E8 = all(Polynomials.E8);
  private static final DoubleVector E9 = all(Polynomials.E9);
  private static final DoubleVector E10 = all(Polynomials.E10);
  private static final DoubleVector E11 = all(Polynomials.E11);

  private static final DoubleVector F2 = all(Polynomials.F2);
  private static final DoubleVector F3 = all(Polynomials.F3);
  private static final DoubleVector F4 = all(Polynomials.F4);
  private static final DoubleVector F5 = all(Polynomials.F5);
  private static final DoubleVector F6 = all(Polynomials.F6);
  private static final DoubleVector F7 = all(Polynomials.F7);
  private static final DoubleVector F8 = all(Polynomials.F8);
  private static final DoubleVector F9 = all(Polynomials.F9);
  private static final DoubleVector F10 = all(Polynomials.F10);
  private static final DoubleVector F11 = all(Polynomials.F11);
  private static final DoubleVector F12 = all(Polynomials.F12);
  private static final DoubleVector F13 = all(Polynomials.F13);

  // Ak multiplies s^k in 2 atanh s.
  private static final DoubleVector A3 = all(2.0 / 3);
  private static final DoubleVector A5 = all(2.0 / 5);
  private static final DoubleVector A7 = all(2.0 / 7);
  private static final DoubleVector A9 = all(2.0 / 9);
  private static final DoubleVector A11 = all(2.0 / 11);
  private static final DoubleVector A13 = all(2.0 / 13);
  private static final DoubleVector A15 = all(2.0 / 15);
  private static final DoubleVector A17 = all(2.0 / 17);
  private static final DoubleVector A19 = all(2.0 / 19);

  private ElementaryVectors() {}

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(DOUBLES, value);
  }

  /** Shifts exponents, and brings the extreme ones to where the series gives zero or infinity. */
  static void confine(double[] in, double shift, double floor, double[] out, int from, int to) {
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, shift);
    DoubleVector lowest = DoubleVector.broadcast(DOUBLES, floor);
    for (int i = from; i < to; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i).sub(offset);
      // The sign becomes a factor of 2 or 0. A mask would not compile for vectors of two.
      DoubleVector below =
          x.sub(lowest)
              .reinterpretAsLongs()
              .lanewise(LSHR, 63)
              .lanewise(LSHL, 62)
              .reinterpretAsDoubles();
      x.add(below.mul(EXP_ZERO)).max(EXP_ZERO).min(EXP_CEILING).intoArray(out, i);
    }
  }

  /**
   * Splits x into k log 2 + r, and leaves r and half of 2<sup>k</sup>. It takes no extreme
   * exponents, since the masks for them would cost half as much as all the rest.
   */
  static void splitExponents(
      double[] in, double shift, double[] out, double[] halfPowers, int from, int to) {
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, shift);
    for (int i = from; i < to; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i).sub(offset);
      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW)).intoArray(out, i);
      rounded
          .reinterpretAsLongs()
          .add(HALF_BIAS)
          .lanewise(LSHL, 52)
          .reinterpretAsDoubles()
          .intoArray(halfPowers, i - from);
    }
  }

  static void finishExp(double[] values, double[] halfPowers, int from, int to) {
    for (int i = from; i < to; i += WIDE) {
      DoubleVector r = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector z = r.mul(r);
      DoubleVector odd = z.mul(E11).add(E9).mul(z).add(E7).mul(z).add(E5).mul(z).add(E3);
      DoubleVector even = z.mul(E10).add(E8).mul(z).add(E6).mul(z).add(E4).mul(z).add(E2);
      DoubleVector halfPower = DoubleVector.fromArray(DOUBLES, halfPowers, i - from);
      odd.mul(r).add(even).mul(z).add(r).add(ONE).mul(TWO).mul(halfPower).intoArray(values, i);
    }
  }

  /** Splits a positive, normal number into m 2<sup>k</sup>, and leaves (m - 1) / (m + 1) and k. */
  static void splitNumbers(double[] in, double[] out, double[] exponents, int from, int to) {
    for (int i = from; i < to; i += WIDE) {
      LongVector bits =
          DoubleVector.fromArray(DOUBLES, in, i).reinterpretAsLongs().add(TO_SQRT_HALF);
      bits.lanewise(LSHR, 52)
          .or(TWO_52_BITS)
          .reinterpretAsDoubles()
          .sub(BIASED)
          .intoArray(exponents, i - from);
      DoubleVector m = bits.and(FRACTION).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      m.sub(ONE).div(m.add(ONE)).intoArray(out, i);
    }
  }

  static void finishLog(double[] values, double[] exponents, int from, int to) {
    for (int i = from; i < to; i += WIDE) {
      DoubleVector s = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector z = s.mul(s);
      DoubleVector w = z.mul(z);
      DoubleVector odd = w.mul(A19).add(A15).mul(w).add(A11).mul(w).add(A7).mul(w).add(A3);
      DoubleVector even = w.mul(A17).add(A13).mul(w).add(A9).mul(w).add(A5).mul(w).add(TWO);
      DoubleVector k = DoubleVector.fromArray(DOUBLES, exponents, i - from);
      odd.mul(z).add(even).mul(s).add(k.mul(LN2_LOW)).add(k.mul(LN2_HIGH)).intoArray(values, i);
    }
  }

  /** Turns uniforms into the sines of quarter angles, and leaves their cosines. */
  static void quarterAngles(double[] values, double[] cosines, int from, int to) {
    for (int i = from; i < to; i += WIDE) {
      DoubleVector t = DoubleVector.fromArray(DOUBLES, values, i).sub(HALF).mul(QUARTER_TURN);
      DoubleVector z = t.mul(t);
      z.mul(F13)
          .sub(F11)
          .mul(z)
          .add(F9)
          .mul(z)
          .sub(F7)
          .mul(z)
          .add(F5)
          .mul(z)
          .sub(F3)
          .mul(z)
          .add(ONE)
          .mul(t)
          .intoArray(values, i);
      z.mul(F12)
          .sub(F10)
          .mul(z)
          .add(F8)
          .mul(z)
          .sub(F6)
          .mul(z)
          .add(F4)
          .mul(z)
          .sub(F2)
          .mul(z)
          .add(ONE)
          .intoArray(cosines, i - from);
    }
  }

  /** Takes logs of uniforms, with the sines this far after them. */
  static void finishRotation(double[] values, int pairs, double[] cosines, int from, int to) {
    for (int i = from; i < to; i += WIDE) {
      DoubleVector radius = DoubleVector.fromArray(DOUBLES, values, i).mul(MINUS_TWO).sqrt();
      DoubleVector sin = DoubleVector.fromArray(DOUBLES, values, pairs + i);
      DoubleVector cos = DoubleVector.fromArray(DOUBLES, cosines, i - from);
      DoubleVector sin2 = sin.mul(cos).mul(TWO);
      DoubleVector cos2 = cos.sub(sin).mul(cos.add(sin));
      sin2.mul(cos2).mul(TWO).mul(radius).intoArray(values, i);
      cos2.sub(sin2).mul(cos2.add(sin2)).mul(radius).intoArray(values, pairs + i);
    }
  }
}
