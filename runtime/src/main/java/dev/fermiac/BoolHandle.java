package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is {@code false} or {@code true}. */
public sealed class BoolHandle<M> extends FiniteHandle<M, Boolean> permits BoolSeries {
  BoolHandle(Node node, int[] indices) {
    super(node, indices);
  }

  @Override
  Boolean value(int state) {
    return state != 0;
  }
}
