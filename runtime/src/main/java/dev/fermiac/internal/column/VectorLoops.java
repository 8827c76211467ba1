package dev.fermiac.internal.column;

import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/**
 * The loops that use the Vector API, each the twin of one in {@link PlainColumns}. This is the only
 * class that names the incubator module, and it is loaded only where that module is present.
 *
 * <p>Past about 40 vector operations in one method the JIT stops inlining, and vectors are then
 * allocated for good. That is why the polynomials are loops.
 */
final class VectorLoops {
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));
  private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
  private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
  private static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
  private static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  private static final int NARROW = INTS.length();

  private static final int WIDE = DOUBLES.length();

  private static final int LANES = Columns.LANES;
  private static final int GENERATORS = Columns.GENERATORS;

  private static final DoubleVector ALMOST_ONE = DoubleVector.broadcast(DOUBLES, Series.ALMOST_ONE);
  private static final DoubleVector EXP_CEILING =
      DoubleVector.broadcast(DOUBLES, Series.EXP_CEILING);
  private static final DoubleVector LOG2_E = DoubleVector.broadcast(DOUBLES, Series.LOG2_E);
  private static final DoubleVector ROUNDER = DoubleVector.broadcast(DOUBLES, Series.ROUNDER);
  private static final DoubleVector LN2_HIGH = DoubleVector.broadcast(DOUBLES, Series.LN2_HIGH);
  private static final DoubleVector LN2_LOW = DoubleVector.broadcast(DOUBLES, Series.LN2_LOW);
  private static final DoubleVector MINUS_TWO = DoubleVector.broadcast(DOUBLES, -2.0);
  private static final DoubleVector HALF = DoubleVector.broadcast(DOUBLES, 0.5);
  private static final DoubleVector QUARTER_TURN = DoubleVector.broadcast(DOUBLES, Math.PI / 2);
  private static final DoubleVector ONE = DoubleVector.broadcast(DOUBLES, 1.0);
  private static final DoubleVector TWO = DoubleVector.broadcast(DOUBLES, 2.0);

  private static final LongVector MAGNITUDE = LongVector.broadcast(LONGS, Long.MAX_VALUE);
  private static final DoubleVector EXP_ZERO = DoubleVector.broadcast(DOUBLES, Series.EXP_ZERO);
  private static final DoubleVector BIASED = DoubleVector.broadcast(DOUBLES, 0x1p52 + 1023);
  private static final LongVector ONE_BITS = LongVector.broadcast(LONGS, Series.ONE_BITS);
  private static final LongVector TWO_52_BITS = LongVector.broadcast(LONGS, Series.TWO_52_BITS);
  private static final LongVector FRACTION = LongVector.broadcast(LONGS, Series.FRACTION);
  private static final LongVector SQRT_HALF_BITS =
      LongVector.broadcast(LONGS, Series.SQRT_HALF_BITS);
  private static final LongVector TO_SQRT_HALF =
      LongVector.broadcast(LONGS, Series.ONE_BITS - Series.SQRT_HALF_BITS);
  private static final LongVector HALF_BIAS = LongVector.broadcast(LONGS, 1022);

  // Two series each, interleaved, from the highest power down.
  private static final double[] SIN_COS = {
    Series.F13,
    Series.F12,
    -Series.F11,
    -Series.F10,
    Series.F9,
    Series.F8,
    -Series.F7,
    -Series.F6,
    Series.F5,
    Series.F4,
    -Series.F3,
    -Series.F2,
    1,
    1
  };
  private static final double[] EXPONENTIAL = {
    Series.E11,
    Series.E10,
    Series.E9,
    Series.E8,
    Series.E7,
    Series.E6,
    Series.E5,
    Series.E4,
    Series.E3,
    Series.E2
  };
  private static final double[] ATANH = {
    2.0 / 19, 2.0 / 17, 2.0 / 15, 2.0 / 13, 2.0 / 11, 2.0 / 9, 2.0 / 7, 2.0 / 5, 2.0 / 3, 2
  };

  private VectorLoops() {}

  static int intsPerVector() {
    return NARROW;
  }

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

  static void rotate(double[] values, int pairs) {
    for (int i = 0; i < pairs; i += WIDE) {
      DoubleVector radius = DoubleVector.fromArray(DOUBLES, values, i).mul(MINUS_TWO).sqrt();
      DoubleVector t =
          DoubleVector.fromArray(DOUBLES, values, pairs + i).sub(HALF).mul(QUARTER_TURN);
      DoubleVector z = t.mul(t);
      DoubleVector sin = DoubleVector.broadcast(DOUBLES, SIN_COS[0]);
      DoubleVector cos = DoubleVector.broadcast(DOUBLES, SIN_COS[1]);
      for (int term = 2; term < SIN_COS.length; term += 2) {
        sin = sin.mul(z).add(DoubleVector.broadcast(DOUBLES, SIN_COS[term]));
        cos = cos.mul(z).add(DoubleVector.broadcast(DOUBLES, SIN_COS[term + 1]));
      }
      sin = sin.mul(t);
      DoubleVector sin2 = sin.mul(cos).mul(TWO);
      DoubleVector cos2 = cos.sub(sin).mul(cos.add(sin));
      sin2.mul(cos2).mul(TWO).mul(radius).intoArray(values, i);
      cos2.sub(sin2).mul(cos2.add(sin2)).mul(radius).intoArray(values, pairs + i);
    }
  }

  static void combine(int[] high, int radix, int[] low, int[] out, int end) {
    IntVector base = IntVector.broadcast(INTS, radix);
    for (int i = 0; i < end; i += NARROW) {
      IntVector.fromArray(INTS, high, i)
          .mul(base)
          .add(IntVector.fromArray(INTS, low, i))
          .intoArray(out, i);
    }
  }

  static void countByPermuting(int[] table, int[] rows, int[] random, int[] out, int end) {
    IntVector entries = IntVector.fromArray(INTS, table, 0);
    for (int i = 0; i < end; i += NARROW) {
      IntVector threshold = IntVector.fromArray(INTS, rows, i).selectFrom(entries);
      threshold.sub(IntVector.fromArray(INTS, random, i)).lanewise(LSHR, 31).intoArray(out, i);
    }
  }

  static void countTwoByPermuting(
      int[] table, int[] next, int[] rows, int[] random, int keep, int[] out, int end) {
    IntVector kept = IntVector.broadcast(INTS, keep);
    IntVector entries = IntVector.fromArray(INTS, table, 0);
    IntVector nextEntries = IntVector.fromArray(INTS, next, 0);
    for (int i = 0; i < end; i += NARROW) {
      VectorShuffle<Integer> row = IntVector.fromArray(INTS, rows, i).toShuffle();
      IntVector drawn = IntVector.fromArray(INTS, random, i);
      IntVector exceeded =
          entries
              .rearrange(row)
              .sub(drawn)
              .lanewise(LSHR, 31)
              .add(nextEntries.rearrange(row).sub(drawn).lanewise(LSHR, 31));
      IntVector.fromArray(INTS, out, i).and(kept).add(exceeded).intoArray(out, i);
    }
  }

  static void countByGathering(
      int[] table, int[] rows, int[] random, int keep, int[] out, int end) {
    IntVector kept = IntVector.broadcast(INTS, keep);
    for (int i = 0; i < end; i += NARROW) {
      IntVector threshold = IntVector.fromArray(INTS, table, 0, rows, i);
      IntVector exceeded = threshold.sub(IntVector.fromArray(INTS, random, i)).lanewise(LSHR, 31);
      IntVector.fromArray(INTS, out, i).and(kept).add(exceeded).intoArray(out, i);
    }
  }

  static void tallyTwo(int[] values, int state, float[] weights, float[] out, int end) {
    IntVector own = IntVector.broadcast(INTS, state);
    IntVector next = IntVector.broadcast(INTS, state + 1);
    IntVector one = IntVector.broadcast(INTS, 1);
    for (int lane = 0; lane < LANES; lane += NARROW) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = FloatVector.zero(FLOATS);
      for (int i = lane; i < end; i += LANES) {
        IntVector value = IntVector.fromArray(INTS, values, i);
        IntVector weight = FloatVector.fromArray(FLOATS, weights, i).reinterpretAsInts();
        // A state less 1 is negative only if it is 0. That is quicker than a comparison's mask.
        first =
            first.add(
                value
                    .lanewise(XOR, own)
                    .sub(one)
                    .lanewise(ASHR, 31)
                    .and(weight)
                    .reinterpretAsFloats());
        second =
            second.add(
                value
                    .lanewise(XOR, next)
                    .sub(one)
                    .lanewise(ASHR, 31)
                    .and(weight)
                    .reinterpretAsFloats());
      }
      first.intoArray(out, state * LANES + lane);
      second.intoArray(out, (state + 1) * LANES + lane);
    }
  }

  static void moments(double[] x, double centre, double[] w, double[] out, int n) {
    DoubleVector middle = DoubleVector.broadcast(DOUBLES, centre);
    int end = Columns.padded(n);
    for (int lane = 0; lane < LANES; lane += WIDE) {
      DoubleVector first = DoubleVector.zero(DOUBLES);
      DoubleVector second = DoubleVector.zero(DOUBLES);
      for (int i = lane; i < end; i += LANES) {
        DoubleVector d = DoubleVector.fromArray(DOUBLES, x, i).sub(middle);
        DoubleVector wd = DoubleVector.fromArray(DOUBLES, w, i).mul(d);
        first = first.add(wd);
        second = second.add(wd.mul(d));
      }
      first.intoArray(out, lane);
      second.intoArray(out, LANES + lane);
    }
  }

  static void dotByLane(double[] a, double[] b, double[] lanes, int end) {
    for (int lane = 0; lane < LANES; lane += 2 * WIDE) {
      DoubleVector first = DoubleVector.zero(DOUBLES);
      DoubleVector second = DoubleVector.zero(DOUBLES);
      for (int i = lane; i < end; i += LANES) {
        first =
            first.add(
                DoubleVector.fromArray(DOUBLES, a, i).mul(DoubleVector.fromArray(DOUBLES, b, i)));
        second =
            second.add(
                DoubleVector.fromArray(DOUBLES, a, i + WIDE)
                    .mul(DoubleVector.fromArray(DOUBLES, b, i + WIDE)));
      }
      first.intoArray(lanes, lane);
      second.intoArray(lanes, lane + WIDE);
    }
  }

  /** Shifts exponents, and brings the extreme ones to where {@link #exp} gives zero or infinity. */
  static void confine(double[] in, double shift, double floor, double[] out, int from, int to) {
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, shift);
    DoubleVector lowest = DoubleVector.broadcast(DOUBLES, floor);
    for (int i = from; i < to; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i).sub(offset);
      x.blend(EXP_ZERO, x.compare(LT, lowest))
          .blend(EXP_CEILING, x.compare(GT, EXP_CEILING))
          .intoArray(out, i);
    }
  }

  /**
   * Takes no extreme exponents, since the masks for them would cost half as much as all the rest.
   */
  static void exp(double[] in, double shift, double[] out, int from, int to) {
    DoubleVector offset = DoubleVector.broadcast(DOUBLES, shift);
    for (int i = from; i < to; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i).sub(offset);

      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector z = r.mul(r);
      DoubleVector odd = DoubleVector.broadcast(DOUBLES, EXPONENTIAL[0]);
      DoubleVector even = DoubleVector.broadcast(DOUBLES, EXPONENTIAL[1]);
      for (int term = 2; term < EXPONENTIAL.length; term += 2) {
        odd = odd.mul(z).add(DoubleVector.broadcast(DOUBLES, EXPONENTIAL[term]));
        even = even.mul(z).add(DoubleVector.broadcast(DOUBLES, EXPONENTIAL[term + 1]));
      }
      DoubleVector halfPower =
          rounded.reinterpretAsLongs().add(HALF_BIAS).lanewise(LSHL, 52).reinterpretAsDoubles();
      odd.mul(r).add(even).mul(z).add(r).add(ONE).mul(TWO).mul(halfPower).intoArray(out, i);
    }
  }

  static void logOfNormalNumbers(double[] in, double[] out, int end) {
    for (int i = 0; i < end; i += WIDE) {
      LongVector bits =
          DoubleVector.fromArray(DOUBLES, in, i).reinterpretAsLongs().add(TO_SQRT_HALF);
      DoubleVector k = bits.lanewise(LSHR, 52).or(TWO_52_BITS).reinterpretAsDoubles().sub(BIASED);
      DoubleVector m = bits.and(FRACTION).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(ONE).div(m.add(ONE));
      DoubleVector z = s.mul(s);
      DoubleVector w = z.mul(z);
      DoubleVector odd = DoubleVector.broadcast(DOUBLES, ATANH[0]);
      DoubleVector even = DoubleVector.broadcast(DOUBLES, ATANH[1]);
      for (int term = 2; term < ATANH.length; term += 2) {
        odd = odd.mul(w).add(DoubleVector.broadcast(DOUBLES, ATANH[term]));
        even = even.mul(w).add(DoubleVector.broadcast(DOUBLES, ATANH[term + 1]));
      }
      odd.mul(z).add(even).mul(s).add(k.mul(LN2_LOW)).add(k.mul(LN2_HIGH)).intoArray(out, i);
    }
  }

  /**
   * Returns a negative number if any entry may be outside the bounds: its distance from one has a
   * sign, or its magnitude is a NaN's. A mask of 0 leaves a bound out. It has no branch, for one
   * that the JIT never saw taken would throw the compiled code away.
   */
  static long strays(
      double[] values, double least, long lowMask, double greatest, long highMask, int end) {
    DoubleVector low = DoubleVector.broadcast(DOUBLES, least);
    DoubleVector high = DoubleVector.broadcast(DOUBLES, greatest);
    LongVector below = LongVector.broadcast(LONGS, lowMask);
    LongVector above = LongVector.broadcast(LONGS, highMask);
    LongVector signs = LongVector.zero(LONGS);
    for (int i = 0; i < end; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      signs =
          signs.or(
              x.sub(low)
                  .reinterpretAsLongs()
                  .and(below)
                  .or(high.sub(x).reinterpretAsLongs().and(above))
                  .or(x.reinterpretAsLongs().and(MAGNITUDE).add(FRACTION)));
    }
    return signs.reduceLanes(OR);
  }
}
