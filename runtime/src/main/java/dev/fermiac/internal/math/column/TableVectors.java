package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Columns.LANES;
import static dev.fermiac.internal.math.column.Vectors.*;
import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/** The loops that draw from tables and count states. */
final class TableVectors {
  private TableVectors() {}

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

  /** For a table that fills two vectors. */
  static void countByHalves(int[] table, int[] rows, int[] random, int keep, int[] out, int end) {
    IntVector kept = IntVector.broadcast(INTS, keep);
    IntVector last = IntVector.broadcast(INTS, NARROW - 1);
    IntVector lower = IntVector.fromArray(INTS, table, 0);
    IntVector upper = IntVector.fromArray(INTS, table, NARROW);
    for (int i = 0; i < end; i += NARROW) {
      IntVector row = IntVector.fromArray(INTS, rows, i);
      VectorShuffle<Integer> place = row.and(last).toShuffle();
      IntVector threshold =
          lower.rearrange(place).blend(upper.rearrange(place), row.compare(GT, last));
      IntVector exceeded = threshold.sub(IntVector.fromArray(INTS, random, i)).lanewise(LSHR, 31);
      IntVector.fromArray(INTS, out, i).and(kept).add(exceeded).intoArray(out, i);
    }
  }

  static void tallyBits(int[] values, float[] weights, float[] out, int end) {
    for (int lane = 0; lane < LANES; lane += NARROW) {
      FloatVector zeros = FloatVector.zero(FLOATS);
      FloatVector ones = FloatVector.zero(FLOATS);
      for (int i = lane; i < end; i += LANES) {
        IntVector weight = FloatVector.fromArray(FLOATS, weights, i).reinterpretAsInts();
        IntVector ofOne = IntVector.fromArray(INTS, values, i).mul(weight);
        zeros = zeros.add(weight.sub(ofOne).reinterpretAsFloats());
        ones = ones.add(ofOne.reinterpretAsFloats());
      }
      zeros.intoArray(out, lane);
      ones.intoArray(out, LANES + lane);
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
}
