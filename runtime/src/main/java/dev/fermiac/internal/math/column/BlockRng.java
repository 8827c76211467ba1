package dev.fermiac.internal.math.column;

import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.spi.family.Rng;

/** The random numbers of one block: whole columns of them, or one at a time. */
public final class BlockRng {
  private final Rng scalar = RandomStream.unseeded();
  private final long[] lanes = new long[4 * Columns.GENERATORS];

  public void restart(long seed, long stream) {
    scalar.restart(seed, stream);
    for (int i = 0; i < lanes.length; i++) {
      // Scrambled again, so that no lane starts as a simple function of the scalar's state.
      long bits = scalar.nextLong() * 0xd1342543de82ef95L;
      lanes[i] = bits ^ (bits >>> 32);
    }
  }

  public Rng scalar() {
    return scalar;
  }

  public void ints(int[] out, int n) {
    Columns.current().randomInts(lanes, out, n);
  }

  public void uniforms(double[] out, int n) {
    Columns.current().uniforms(lanes, out, n);
  }

  public void normals(double[] out, int n) {
    uniforms(out, n);
    Columns.current().normals(out, n);
  }
}
