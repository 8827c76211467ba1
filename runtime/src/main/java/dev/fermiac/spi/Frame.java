package dev.fermiac.spi;

import dev.fermiac.spi.family.Family;
import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/**
 * What a kernel sees while it evaluates one element of one node for a block of particles. A column
 * has an entry for each particle; booleans are 0 or 1 there, and enum constants are ordinals.
 * Arguments are numbered without the plate indices.
 */
public interface Frame {
  /** Returns the number of particles. */
  int count();

  /** Returns the index in the node's plate at this position. */
  int index(int position);

  /** Returns the column of a scalar argument. */
  double[] reals(int argument);

  /** Returns the column of one element of an array argument. */
  double[] reals(int argument, int i);

  double[] reals(int argument, int i, int j);

  int[] ints(int argument);

  int[] ints(int argument, int i);

  int[] ints(int argument, int i, int j);

  /** Returns the length of an array argument. */
  int length(int argument);

  /** Returns an array argument as one Java array for each particle. */
  Object[] arrays(int argument);

  /** Returns i, if a node in one plate may read that element of itself. */
  int earlier(int i);

  /** Returns a spare column. */
  double[] scratch(int which);

  Arena arena();

  void exp(double[] in, double[] out);

  void log(double[] in, double[] out);

  /** Gives all particles one family, whose parameters follow. */
  void family(Family family);

  /** Gives all particles the same value of a parameter. */
  void parameter(int position, double value);

  void parameter(int position, double[] column);

  /** Returns the law for a particle, to be set, where particles may differ in family. */
  Law law(int particle);

  /** Returns the column for a real result. */
  double[] realResult();

  int[] intResult();

  /** Takes a copy of a particle's array result. */
  void arrayResult(int particle, @Nullable Object array);
}
