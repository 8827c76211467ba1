package dev.fermiac;

import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** A handle whose values, of type {@code V}, are a fixed list of states. */
public abstract sealed class FiniteHandle<M, V> extends Handle<M> permits BoolHandle, ChoiceHandle {
  FiniteHandle(Node node, int[] indices) {
    super(node, indices);
  }

  final int state(@Nullable V value) {
    if (value == null) {
      throw new IllegalArgumentException(name() + ": the value is null");
    }
    return value instanceof Enum<?> constant ? constant.ordinal() : (Boolean) value ? 1 : 0;
  }

  abstract V value(int state);
}
