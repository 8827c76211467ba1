package dev.fermiac;

import dev.fermiac.spi.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Names all the values of something that is repeated over plates, or is an array.
 *
 * @param <M> the model
 * @param <H> the handle of one element
 * @param <A> the Java array that holds them all
 */
@SuppressWarnings("UnusedTypeParameter") // A types the values that given and observe take
public sealed class ArrayHandle<M, H extends Handle<M>, A> implements Named permits ArraySeries {
  /** Handles are remembered below this index, so that a prepared query allocates none. */
  private static final int REMEMBERED = 1 << 12;

  /** The handles made so far, by one index after another. */
  private final class Branch {
    final int[] indices;
    final H handle;
    volatile List<@Nullable Branch> children = List.of();

    Branch(int[] indices) {
      this.indices = indices;
      handle = factory.apply(node, indices);
    }

    Branch child(int index) {
      List<@Nullable Branch> known = children;
      Branch child = index >= 0 && index < known.size() ? known.get(index) : null;
      return child != null ? child : grow(index);
    }

    synchronized Branch grow(int index) {
      int[] longer = Arrays.copyOf(indices, indices.length + 1);
      longer[indices.length] = index;
      Branch child = new Branch(longer);
      if (index >= 0 && index < REMEMBERED) {
        List<@Nullable Branch> grown = new ArrayList<>(children);
        grown.addAll(Collections.nCopies(Math.max(0, index + 1 - grown.size()), null));
        grown.set(index, child);
        children = grown;
      }
      return child;
    }
  }

  final Node node;
  private final BiFunction<Node, int[], H> factory;
  private final Branch root;

  ArrayHandle(Node node, BiFunction<Node, int[], H> factory) {
    this.node = node;
    this.factory = factory;
    root = new Branch(new int[0]);
  }

  /** Returns the handle of one element. */
  public H at(int index) {
    return checked(root.child(index));
  }

  /** Returns the handle of one element in two dimensions. */
  public H at(int first, int second) {
    return checked(root.child(first).child(second));
  }

  /** Returns the handle of one element in three or more dimensions. */
  public H at(int first, int second, int third, int... more) {
    Branch branch = root.child(first).child(second).child(third);
    for (int index : more) {
      branch = branch.child(index);
    }
    return checked(branch);
  }

  private H checked(Branch branch) {
    int rank = node.plateCount() + node.valueRank();
    if (branch.indices.length != rank && !(node.series() && branch.indices.length == rank + 1)) {
      throw new IllegalArgumentException(
          name()
              + " takes "
              + rank
              + (rank == 1 ? " index" : " indices")
              + ", not "
              + branch.indices.length);
    }
    return branch.handle;
  }

  /** Returns the name, without indices. */
  @Override
  public String name() {
    return node.name();
  }

  @Override
  public String toString() {
    return name();
  }
}
