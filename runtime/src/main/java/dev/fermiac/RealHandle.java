package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is a {@code double}. */
public final class RealHandle<M> extends NumericHandle<M> {
  RealHandle(Node node, int[] indices) {
    super(node, indices);
  }
}
