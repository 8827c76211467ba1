package dev.fermiac;

import dev.fermiac.internal.model.Layout;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.List;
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

  /** Guards against a handle of another model that reached here through a raw type. */
  static Node own(Layout layout, Node node) {
    if (layout.graph().find(node.name()) != node) {
      throw new IllegalArgumentException(
          node.name() + " belongs to another model than " + layout.graph().name());
    }
    return node;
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
