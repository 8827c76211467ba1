package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is an {@code int}. */
public sealed class IntHandle<M> extends NumericHandle<M> permits IntSeries {
  IntHandle(Node node, int[] indices) {
    super(node, indices);
  }
}
