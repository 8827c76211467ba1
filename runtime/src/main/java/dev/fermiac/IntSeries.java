package dev.fermiac;

import dev.fermiac.spi.Node;

/**
 * A handle of a {@code int} that exists once for each time step. By itself it names a filter's
 * current one.
 */
public final class IntSeries<M> extends IntHandle<M> implements SeriesHandle<M, Integer> {
  IntSeries(Node node) {
    super(node, new int[0]);
  }

  /** Returns the handle of one step, from 0. */
  public IntHandle<M> at(int step) {
    return new IntHandle<>(node, new int[] {step});
  }
}
