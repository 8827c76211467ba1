package dev.fermiac.internal.math.column;

import static dev.fermiac.internal.math.column.Columns.LANES;
import static dev.fermiac.internal.math.column.Vectors.*;
import static jdk.incubator.vector.VectorOperators.*;

import jdk.incubator.vector.*;

/** The loops that reduce a column of reals to a few numbers. */
final class SumVectors {
  private SumVectors() {}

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

  /**
   * Returns a negative number only if every entry lies between two ordered bounds, as it does if
   * its distances from them differ in sign. Those of a NaN are the same NaN. There is no branch,
   * for one that the JIT never saw taken would throw the compiled code away.
   */
  static long between(double[] values, double least, double greatest, int end) {
    DoubleVector low = DoubleVector.broadcast(DOUBLES, least);
    DoubleVector high = DoubleVector.broadcast(DOUBLES, greatest);
    LongVector signs = LongVector.broadcast(LONGS, -1L);
    for (int i = 0; i < end; i += WIDE) {
      DoubleVector x = DoubleVector.fromArray(DOUBLES, values, i);
      signs =
          signs.and(
              x.sub(low).reinterpretAsLongs().lanewise(XOR, x.sub(high).reinterpretAsLongs()));
    }
    return signs.reduceLanes(AND);
  }
}
