package dev.fermiac.spi.family;

import java.util.Arrays;

/**
 * One family's parameters for a block of particles, and the column operations to work on them. The
 * operations cover the first {@link #count} entries, and may write over their input.
 */
public interface Batch {
  int count();

  /** Returns a parameter's column, which must not be changed. */
  double[] parameter(int position);

  /** Returns whether all particles share this parameter's value. */
  boolean shared(int position);

  /** Returns one of three spare columns. */
  double[] scratch(int which);

  /** Draws from the open interval (0, 1). */
  void uniforms(double[] out);

  /** Draws from the standard normal. */
  void normals(double[] out);

  /** Treats infinities, overflow and underflow as {@link Math#exp} does. */
  void exp(double[] in, double[] out);

  /** Treats zero and subnormals as {@link Math#log} does. A negative entry may give anything. */
  void log(double[] in, double[] out);

  /** Takes the log of a parameter, only once if it is shared. */
  default void logOfParameter(int position, double[] out) {
    if (shared(position)) {
      Arrays.fill(out, 0, count(), Math.log(parameter(position)[0]));
    } else {
      log(parameter(position), out);
    }
  }
}
