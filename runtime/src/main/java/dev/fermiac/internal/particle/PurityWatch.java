package dev.fermiac.internal.particle;

import dev.fermiac.spi.Node;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Notices a body that changes a parent's array, which the next body to read it would take for the
 * parent's value. The processor cannot see all such stores. Looking costs as much as the array is
 * long, so it is done at the first evaluations, and then ever more rarely.
 */
public final class PurityWatch {
  private static final int FIRST = 16;

  private long evaluations;
  private @Nullable Node changed;

  /** Returns whether to look at this evaluation. A fault is final, as callers may try again. */
  public boolean due() {
    return ++evaluations <= FIRST || Long.bitCount(evaluations) == 1 || changed != null;
  }

  /** Returns a number that nearly any change to an array, or to those within it, changes. */
  public static int digest(@Nullable Object array) {
    if (array instanceof Object[] rows) {
      return Arrays.deepHashCode(rows);
    }
    return array instanceof double[] reals
        ? Arrays.hashCode(reals)
        : array instanceof int[] ints ? Arrays.hashCode(ints) : Arrays.hashCode((boolean[]) array);
  }

  /** Takes the digests of a parent's array from before and after the body ran. */
  public void compare(Node parent, int before, int after) {
    changed = changed == null && before != after ? parent : changed;
    if (changed != null) {
      throw new IllegalArgumentException(
          "it must be pure, but changes its parent "
              + changed.origin().name()
              + ". Work on a copy, as from clone()");
    }
  }
}
