package dev.fermiac;

import dev.fermiac.spi.Node;

/**
 * A handle of a boolean that exists once for each time step. By itself it names a filter's current
 * one.
 */
public final class BoolSeries<M> extends BoolHandle<M> implements SeriesHandle<M, Boolean> {
  BoolSeries(Node node) {
    super(node, new int[0]);
  }

  /** Returns the handle of one step, from 0. */
  public BoolHandle<M> at(int step) {
    return new BoolHandle<>(node, new int[] {step});
  }
}
