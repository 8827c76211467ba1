package dev.fermiac;

import dev.fermiac.spi.Node;

/**
 * A handle of a {@code double} that exists once for each time step. By itself it names a filter's
 * current one.
 */
public final class RealSeries<M> extends RealHandle<M> implements SeriesHandle<M, Double> {
  RealSeries(Node node) {
    super(node, new int[0]);
  }

  /** Returns the handle of one step, from 0. */
  public RealHandle<M> at(int step) {
    return new RealHandle<>(node, new int[] {step});
  }
}
