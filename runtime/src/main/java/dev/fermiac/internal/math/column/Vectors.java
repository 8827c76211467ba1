package dev.fermiac.internal.math.column;

import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The shapes of vectors. Only the classes whose names end like this one's name the incubator
 * module, and they are loaded only where it is present. Each of their loops has a plain twin.
 *
 * <p>Past about 40 vector operations in one method the JIT stops inlining, and vectors are then
 * allocated for good.
 */
final class Vectors {
  private static final VectorShape SHAPE =
      VectorShape.forBitSize(Math.min(512, VectorShape.preferredShape().vectorBitSize()));
  static final VectorSpecies<Integer> INTS = VectorSpecies.of(int.class, SHAPE);
  static final VectorSpecies<Float> FLOATS = VectorSpecies.of(float.class, SHAPE);
  static final VectorSpecies<Long> LONGS = VectorSpecies.of(long.class, SHAPE);
  static final VectorSpecies<Double> DOUBLES = VectorSpecies.of(double.class, SHAPE);
  static final int NARROW = INTS.length();
  static final int WIDE = DOUBLES.length();

  private Vectors() {}

  static int intsPerVector() {
    return NARROW;
  }
}
