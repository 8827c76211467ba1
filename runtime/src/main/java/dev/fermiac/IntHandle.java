package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is an {@code int}. */
public final class IntHandle<M> extends NumericHandle<M> {
  IntHandle(Node node, int[] indices) {
    super(node, indices);
  }
}
