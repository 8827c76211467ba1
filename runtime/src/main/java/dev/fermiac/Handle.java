package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Names one value of the model {@code M}: a variable, a derived value or an input. A generated
 * sampler has a constant for each.
 */
public abstract sealed class Handle<M> implements Named permits FiniteHandle, NumericHandle {
  final Node node;
  final int[] indices;

  Handle(Node node, int[] indices) {
    this.node = node;
    this.indices = indices;
  }

  /** Returns the name, with indices if it has any, as in {@code theta[3]}. */
  @Override
  public final String name() {
    return Layout.subscripted(node, indices);
  }

  /** Returns the names of the states, or nothing for a number. */
  public final List<String> states() {
    return node.states();
  }

  final int slot(Layout layout) {
    return layout.slot(own(layout, node), indices);
  }

  /** Returns a layout's own version of a node, unless a raw type let in that of another model. */
  static Node own(Layout layout, Node node) {
    Node found = layout.graph().find(node.name());
    if (found == null || found.origin() != node) {
      throw new IllegalArgumentException(
          node.name() + " belongs to another model than " + layout.graph().name());
    }
    return found;
  }

  /**
   * Returns the node of a handle that is given one array, which must not be that of a whole series.
   */
  static Node whole(ArrayHandle<?, ?, ?> handle) {
    if (handle.node.series()) {
      throw new IllegalArgumentException(
          handle.name()
              + " exists once for each step, so it takes an array or a list with an entry for each step");
    }
    return handle.node;
  }

  static List<String> names(Named first, Named... more) {
    return Stream.concat(Stream.of(first), Arrays.stream(more))
        .map(each -> requireNonNull(each, "a variable is null").name())
        .toList();
  }

  static Node nodeOf(SeriesHandle<?, ?> series) {
    return series instanceof Handle<?> handle ? handle.node : ((ArrayHandle<?, ?, ?>) series).node;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Handle<?> that
        && node == that.node
        && Arrays.equals(indices, that.indices);
  }

  @Override
  public final int hashCode() {
    return 31 * node.name().hashCode() + Arrays.hashCode(indices);
  }

  @Override
  public final String toString() {
    return name();
  }
}
