package dev.fermiac;

import dev.fermiac.spi.Node;

/**
 * A handle of an enum that exists once for each time step. By itself it names a filter's current
 * one.
 */
public final class ChoiceSeries<M, E extends Enum<E>> extends ChoiceHandle<M, E>
    implements SeriesHandle<M, E> {
  ChoiceSeries(Node node, Class<E> type) {
    super(node, new int[0], type);
  }

  /** Returns the handle of one step, from 0. */
  public ChoiceHandle<M, E> at(int step) {
    return new ChoiceHandle<>(node, new int[] {step}, type);
  }
}
