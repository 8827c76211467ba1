package dev.fermiac;

import dev.fermiac.spi.Node;
import org.jspecify.annotations.Nullable;

/** A handle whose value is a constant of the enum {@code E}. */
public sealed class ChoiceHandle<M, E extends Enum<E>> extends FiniteHandle<M, E>
    permits ChoiceSeries {
  final Class<E> type;

  /** Fetched when first needed, since a large network has a thousand enums. */
  private volatile E @Nullable [] constants;

  ChoiceHandle(Node node, int[] indices, Class<E> type) {
    super(node, indices);
    this.type = type;
  }

  @Override
  E value(int state) {
    E[] known = constants;
    if (known == null) {
      known = type.getEnumConstants();
      constants = known;
    }
    return known[state];
  }
}
