package dev.fermiac.internal.eval;

import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Site;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices a body that changes a parent's array, which the next body to read it would take for the
 * parent's value. The processor cannot see all such stores. Looking costs as much as the array is
 * long, so it is done at the first evaluations, and then ever more rarely.
 */
public final class PurityCheck {
  private static final int FIRST = 16;

  private long evaluations;
  private @Nullable Node changed;

  /** Returns whether to look at this evaluation. A fault is final, as callers may try again. */
  public boolean due() {
    return ++evaluations <= FIRST || Long.bitCount(evaluations) == 1 || changed != null;
  }

  /** Evaluates a node at a site, and throws if that changes any of its arguments. */
  public double at(Kernel kernel, Node node, Site site) {
    int[] digests = site.arena().ints(node.argumentCount());
    for (int k = 0; k < digests.length; k++) {
      digests[k] = digest(node, site, k);
    }
    double result = kernel.at(node.code(), site);
    for (int k = 0; k < digests.length; k++) {
      compare(node.argument(k).parent(), digests[k], digest(node, site, k));
    }
    return result;
  }

  public static boolean takesArrays(Node node) {
    return IntStream.range(0, node.argumentCount()).anyMatch(k -> takesArray(node, k));
  }

  private static boolean takesArray(Node node, int argument) {
    return node.argument(argument).whole() || node.argument(argument).parent().valueRank() > 0;
  }

  /** A derived array that reads itself is changed by its own result. */
  private static int digest(Node node, Site site, int argument) {
    return takesArray(node, argument)
            && (node.argument(argument).parent() != node || node.valueRank() == 0)
        ? digest(site.array(argument))
        : 0;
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
