package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is a {@code double}. */
public sealed class RealHandle<M> extends NumericHandle<M> permits RealSeries {
  RealHandle(Node node, int[] indices) {
    super(node, indices);
  }
}
