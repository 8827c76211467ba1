package dev.fermiac.internal.math.column;

/**
 * The inner loops of all column work. The plain and the vector implementation agree bit for bit, so
 * a run may change from one to the other at any moment.
 *
 * <p>An operation on {@code n} entries may touch all of {@link #padded}(n). Sums are kept apart in
 * {@link #LANES} lanes, entry i in lane i % LANES, so their order does not depend on the hardware.
 */
public interface Columns {
  int LANES = 16;

  /** The number of interleaved xoshiro256++ generators, whose state is 4 rows of this length. */
  int GENERATORS = 8;

  /** Below this an exponential is subnormal, which {@link #exp} does not produce. */
  double LEAST_EXPONENT = -708;

  /** Up to this an exponential is finite. */
  double GREATEST_EXPONENT = 709;

  /** Returns the fastest implementation that is ready now. */
  static Columns current() {
    return VectorSwitch.current();
  }

  /** Reports work done and foreseen, which may start the warm-up of the vector implementation. */
  static void worked(long nanos, double nanosToCome) {
    VectorSwitch.worked(nanos, nanosToCome);
  }

  /** Reports the end of a run, which makes further runs likely. */
  static void finished() {
    VectorSwitch.finished();
  }

  /** Rounds a length up to whole lanes. */
  static int padded(int n) {
    return (n + LANES - 1) & -LANES;
  }

  /** Draws integers from 0 to 2<sup>31</sup> - 1. */
  void randomInts(long[] state, int[] out, int n);

  /** Draws from the open interval (0, 1). */
  void uniforms(long[] state, double[] out, int n);

  /** Turns uniforms into standard normals, in place, by Box and Muller's transform. */
  void normals(double[] values, int n);

  /** Computes {@code high * radix + low}. */
  void combine(int[] high, int radix, int[] low, int[] out, int n);

  /**
   * Counts for each entry the thresholds of its row that its random integer exceeds.
   *
   * @param thresholds by state and then by row, padded, and increasing with the state
   */
  void pick(int[][] thresholds, int rowCount, int[] rows, int[] random, int[] out, int n);

  /** Adds {@code table[rows[i]]} to each sum. */
  void addLookup(double[] table, int[] rows, double[] sums, int n);

  /** Writes the total weight of each state in each lane, at {@code state * LANES + lane}. */
  void tally(int[] values, int states, float[] weights, float[] out, int n);

  /** With d = x - centre, writes each lane's sum of w d, and then each lane's sum of w d d. */
  void moments(double[] x, double centre, double[] w, double[] out, int n);

  /** Returns the sum of exactly n products. It needs room for a sum in each lane. */
  double dot(double[] a, double[] b, double[] lanes, int n);

  /** Computes exp(in - shift), or 0 below a floor of at least {@link #LEAST_EXPONENT}. */
  void exp(double[] in, double shift, double floor, double[] out, int n);

  /**
   * As {@link #exp}, for entries known to lie between the least and the greatest exponent. The
   * padding may become anything.
   */
  default void moderateExp(double[] in, double[] out, int n) {
    exp(in, 0, LEAST_EXPONENT, out, n);
  }

  void log(double[] in, double[] out, int n);

  void narrow(double[] in, float[] out, int n);

  /** Returns the greatest entry, padding included. There must be no NaN. */
  double max(double[] values, int n);

  /** Returns whether exactly the first n entries are all within the bounds, and so not NaN. */
  boolean within(double[] values, double least, double greatest, int n);
}
