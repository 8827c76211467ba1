package dev.fermiac;

import dev.fermiac.spi.Node;

/** A handle whose value is a number, and so has a mean and quantiles. */
public abstract sealed class NumericHandle<M> extends Handle<M> permits IntHandle, RealHandle {
  NumericHandle(Node node, int[] indices) {
    super(node, indices);
  }
}
