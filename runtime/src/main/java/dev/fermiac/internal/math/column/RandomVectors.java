package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Columns.GENERATORS;
import static dev.fermiac.internal.math.column.Columns.LANES;
import static dev.fermiac.internal.math.column.Vectors.*;
import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/** The generators, a vector of them at a time. */
final class RandomVectors {
  private static final DoubleVector ALMOST_ONE =
      DoubleVector.broadcast(DOUBLES, Polynomials.ALMOST_ONE);
  private static final LongVector ONE_BITS = LongVector.broadcast(LONGS, Polynomials.ONE_BITS);

  private RandomVectors() {}

  static void randomInts(long[] state, int[] out, int n) {
    int end = Columns.padded(n);
    for (int lane = 0; lane < GENERATORS; lane += WIDE) {
      LongVector s0 = LongVector.fromArray(LONGS, state, lane);
      LongVector s1 = LongVector.fromArray(LONGS, state, lane + GENERATORS);
      LongVector s2 = LongVector.fromArray(LONGS, state, lane + 2 * GENERATORS);
      LongVector s3 = LongVector.fromArray(LONGS, state, lane + 3 * GENERATORS);
      for (int i = 2 * lane; i < end; i += LANES) {
        LongVector sum = s0.add(s3);
        LongVector bits = sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(s0);
        bits.reinterpretAsInts().lanewise(LSHR, 1).intoArray(out, i);
        LongVector shifted = s1.lanewise(LSHL, 17);
        s2 = s2.lanewise(XOR, s0);
        s3 = s3.lanewise(XOR, s1);
        s1 = s1.lanewise(XOR, s2);
        s0 = s0.lanewise(XOR, s3);
        s2 = s2.lanewise(XOR, shifted);
        s3 = s3.lanewise(LSHL, 45).or(s3.lanewise(LSHR, 19));
      }
      s0.intoArray(state, lane);
      s1.intoArray(state, lane + GENERATORS);
      s2.intoArray(state, lane + 2 * GENERATORS);
      s3.intoArray(state, lane + 3 * GENERATORS);
    }
  }

  static void uniforms(long[] state, double[] out, int n) {
    int end = Columns.padded(n);
    for (int lane = 0; lane < GENERATORS; lane += WIDE) {
      LongVector s0 = LongVector.fromArray(LONGS, state, lane);
      LongVector s1 = LongVector.fromArray(LONGS, state, lane + GENERATORS);
      LongVector s2 = LongVector.fromArray(LONGS, state, lane + 2 * GENERATORS);
      LongVector s3 = LongVector.fromArray(LONGS, state, lane + 3 * GENERATORS);
      for (int i = lane; i < end; i += GENERATORS) {
        LongVector sum = s0.add(s3);
        LongVector bits = sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(s0);
        bits.lanewise(LSHR, 12)
            .or(ONE_BITS)
            .reinterpretAsDoubles()
            .sub(ALMOST_ONE)
            .intoArray(out, i);
        LongVector shifted = s1.lanewise(LSHL, 17);
        s2 = s2.lanewise(XOR, s0);
        s3 = s3.lanewise(XOR, s1);
        s1 = s1.lanewise(XOR, s2);
        s0 = s0.lanewise(XOR, s3);
        s2 = s2.lanewise(XOR, shifted);
        s3 = s3.lanewise(LSHL, 45).or(s3.lanewise(LSHR, 19));
      }
      s0.intoArray(state, lane);
      s1.intoArray(state, lane + GENERATORS);
      s2.intoArray(state, lane + 2 * GENERATORS);
      s3.intoArray(state, lane + 3 * GENERATORS);
    }
  }
}
