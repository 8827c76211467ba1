package dev.fermiac.internal.column;

import static dev.fermiac.internal.column.Series.*;
import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/**
 * Column operations with the Vector API, each the twin of the method that it overrides. This is the
 * only class that names the incubator module, and it is loaded only where that module is present.
 */
final class VectorColumns extends PlainColumns {
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));
  private static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
  private static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
  private static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
  private static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  private static final int NARROW = INTS.length();
  private static final int WIDE = DOUBLES.length();

  /** A pass for each state is slower than the plain loop beyond this many. */
  private static final int MOST_STATES = NARROW;

  @Override
  public void randomInts(long[] state, int[] out, int n) {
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

  @Override
  public void uniforms(long[] state, double[] out, int n) {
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

  @Override
  void rotate(double[] values, int pairs) {
    for (int i = 0; i < pairs; i += WIDE) {
      DoubleVector radius = DoubleVector.fromArray(DOUBLES, values, i).mul(-2).sqrt();
      DoubleVector t = DoubleVector.fromArray(DOUBLES, values, pairs + i).sub(0.5).mul(Math.PI / 2);
      DoubleVector z = t.mul(t);
      DoubleVector sin = z.mul(F13).sub(F11).mul(z).add(F9).mul(z).sub(F7).mul(z).add(F5);
      sin = sin.mul(z).sub(F3).mul(z).add(1).mul(t);
      DoubleVector cos = z.mul(F12).sub(F10).mul(z).add(F8).mul(z).sub(F6).mul(z).add(F4);
      cos = cos.mul(z).sub(F2).mul(z).add(1);
      DoubleVector sin2 = sin.mul(cos).mul(2);
      DoubleVector cos2 = cos.sub(sin).mul(cos.add(sin));
      sin2.mul(cos2).mul(2).mul(radius).intoArray(values, i);
      cos2.sub(sin2).mul(cos2.add(sin2)).mul(radius).intoArray(values, pairs + i);
    }
  }

  @Override
  public void pick(int[][] thresholds, int[] rows, int[] random, int[] out, int n) {
    if (thresholds.length == 0 || thresholds.length >= MOST_STATES) {
      super.pick(thresholds, rows, random, out, n);
      return;
    }
    int end = Columns.padded(n);
    for (int state = 0; state < thresholds.length; state++) {
      int keep = state == 0 ? 0 : -1;
      if (thresholds[state].length <= NARROW) {
        countByPermuting(thresholds[state], rows, random, keep, out, end);
      } else {
        countByGathering(thresholds[state], rows, random, keep, out, end);
      }
    }
  }

  private static void countByPermuting(
      int[] table, int[] rows, int[] random, int keep, int[] out, int end) {
    IntVector entries = IntVector.fromArray(INTS, table, 0);
    for (int i = 0; i < end; i += NARROW) {
      IntVector threshold = IntVector.fromArray(INTS, rows, i).selectFrom(entries);
      IntVector exceeded = threshold.sub(IntVector.fromArray(INTS, random, i)).lanewise(LSHR, 31);
      IntVector.fromArray(INTS, out, i).and(keep).add(exceeded).intoArray(out, i);
    }
  }

  private static void countByGathering(
      int[] table, int[] rows, int[] random, int keep, int[] out, int end) {
    for (int i = 0; i < end; i += NARROW) {
      IntVector threshold = IntVector.fromArray(INTS, table, 0, rows, i);
      IntVector exceeded = threshold.sub(IntVector.fromArray(INTS, random, i)).lanewise(LSHR, 31);
      IntVector.fromArray(INTS, out, i).and(keep).add(exceeded).intoArray(out, i);
    }
  }

  @Override
  public void tally(int[] values, int states, float[] weights, float[] out, int n) {
    if (states < 2 || states > MOST_STATES) {
      super.tally(values, states, weights, out, n);
      return;
    }
    for (int state = 0; state < states; state += 2) {
      tallyTwo(values, Math.min(state, states - 2), weights, out, Columns.padded(n));
    }
  }

  private static void tallyTwo(int[] values, int state, float[] weights, float[] out, int end) {
    IntVector zero = IntVector.zero(INTS);
    for (int lane = 0; lane < LANES; lane += NARROW) {
      FloatVector first = FloatVector.zero(FLOATS);
      FloatVector second = FloatVector.zero(FLOATS);
      for (int i = lane; i < end; i += LANES) {
        IntVector value = IntVector.fromArray(INTS, values, i);
        IntVector weight = FloatVector.fromArray(FLOATS, weights, i).reinterpretAsInts();
        first = first.add(zero.blend(weight, value.eq(state)).reinterpretAsFloats());
        second = second.add(zero.blend(weight, value.eq(state + 1)).reinterpretAsFloats());
      }
      first.intoArray(out, state * LANES + lane);
      second.intoArray(out, (state + 1) * LANES + lane);
    }
  }

  @Override
  public void moments(double[] x, double centre, double[] w, double[] out, int n) {
    int end = Columns.padded(n);
    for (int lane = 0; lane < LANES; lane += WIDE) {
      DoubleVector first = DoubleVector.zero(DOUBLES);
      DoubleVector second = DoubleVector.zero(DOUBLES);
      for (int i = lane; i < end; i += LANES) {
        DoubleVector d = DoubleVector.fromArray(DOUBLES, x, i).sub(centre);
        DoubleVector wd = DoubleVector.fromArray(DOUBLES, w, i).mul(d);
        first = first.add(wd);
        second = second.add(wd.mul(d));
      }
      first.intoArray(out, lane);
      second.intoArray(out, LANES + lane);
    }
  }

  @Override
  public void exp(double[] in, double shift, double floor, double[] out, int n) {
    for (int i = 0, end = Columns.padded(n); i < end; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i).sub(shift);
      VectorMask<Double> negligible = x.lt(floor);
      x = x.blend(0.0, negligible).blend(EXP_CEILING, x.compare(GT, EXP_CEILING));
      DoubleVector rounded = x.mul(LOG2_E).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = x.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
      DoubleVector z = r.mul(r);
      DoubleVector even =
          z.mul(F12).add(F10).mul(z).add(F8).mul(z).add(F6).mul(z).add(F4).mul(z).add(F2);
      DoubleVector odd =
          z.mul(F13).add(F11).mul(z).add(F9).mul(z).add(F7).mul(z).add(F5).mul(z).add(F3);
      DoubleVector halfPower =
          rounded.reinterpretAsLongs().add(1022).lanewise(LSHL, 52).reinterpretAsDoubles();
      DoubleVector result = odd.mul(r).add(even).mul(z).add(r).add(1).mul(2).mul(halfPower);
      result.blend(0.0, negligible).intoArray(out, i);
    }
  }

  @Override
  void logOfFirst(double[] in, double[] out, int end) {
    if (within(in, Double.MIN_NORMAL, Double.MAX_VALUE, end)) {
      logOfNormalNumbers(in, out, end);
    } else {
      super.logOfFirst(in, out, end);
    }
  }

  private static void logOfNormalNumbers(double[] in, double[] out, int end) {
    for (int i = 0; i < end; i += WIDE) {
      LongVector bits =
          DoubleVector.fromArray(DOUBLES, in, i)
              .reinterpretAsLongs()
              .add(ONE_BITS - SQRT_HALF_BITS);
      DoubleVector k =
          bits.lanewise(LSHR, 52).or(TWO_52_BITS).reinterpretAsDoubles().sub(0x1p52 + 1023);
      DoubleVector m = bits.and(FRACTION).add(SQRT_HALF_BITS).reinterpretAsDoubles();
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector z = s.mul(s);
      DoubleVector w = z.mul(z);
      DoubleVector odd =
          w.mul(2.0 / 19)
              .add(2.0 / 15)
              .mul(w)
              .add(2.0 / 11)
              .mul(w)
              .add(2.0 / 7)
              .mul(w)
              .add(2.0 / 3);
      DoubleVector even =
          w.mul(2.0 / 17).add(2.0 / 13).mul(w).add(2.0 / 9).mul(w).add(2.0 / 5).mul(w).add(2);
      odd.mul(z).add(even).mul(s).add(k.mul(LN2_LOW)).add(k.mul(LN2_HIGH)).intoArray(out, i);
    }
  }

  @Override
  public boolean within(double[] values, double least, double greatest, int n) {
    int end = n & -WIDE;
    DoubleVector zero = DoubleVector.zero(DOUBLES);
    DoubleVector passed = zero;
    for (int i = 0; i < end; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      DoubleVector above = zero.blend(1.0, x.compare(GE, least));
      passed = passed.add(zero.blend(above, x.compare(LE, greatest)));
    }
    return passed.reduceLanes(ADD) == end && allWithin(values, least, greatest, end, n);
  }
}
