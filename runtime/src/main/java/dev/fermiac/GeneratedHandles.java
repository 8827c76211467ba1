package dev.fermiac;

import dev.fermiac.spi.Graph;

/** The constructors of handles, which only generated samplers call. */
abstract class GeneratedHandles {
  private static final int[] NO_INDICES = {};

  /** For generated code. */
  protected static <M> BoolHandle<M> boolHandle(Graph graph, int node) {
    return new BoolHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M> IntHandle<M> intHandle(Graph graph, int node) {
    return new IntHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M> RealHandle<M> realHandle(Graph graph, int node) {
    return new RealHandle<>(graph.nodes().get(node), NO_INDICES);
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>> ChoiceHandle<M, E> choiceHandle(
      Graph graph, int node, Class<E> type) {
    return new ChoiceHandle<>(graph.nodes().get(node), NO_INDICES, type);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, BoolHandle<M>, A> boolHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), BoolHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, IntHandle<M>, A> intHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), IntHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArrayHandle<M, RealHandle<M>, A> realHandles(Graph graph, int node) {
    return new ArrayHandle<>(graph.nodes().get(node), RealHandle::new);
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>, A> ArrayHandle<M, ChoiceHandle<M, E>, A> choiceHandles(
      Graph graph, int node, Class<E> type) {
    return new ArrayHandle<>(
        graph.nodes().get(node), (n, indices) -> new ChoiceHandle<>(n, indices, type));
  }

  /** For generated code. */
  protected static <M> BoolSeries<M> boolSeries(Graph graph, int node) {
    return new BoolSeries<>(graph.nodes().get(node));
  }

  /** For generated code. */
  protected static <M> IntSeries<M> intSeries(Graph graph, int node) {
    return new IntSeries<>(graph.nodes().get(node));
  }

  /** For generated code. */
  protected static <M> RealSeries<M> realSeries(Graph graph, int node) {
    return new RealSeries<>(graph.nodes().get(node));
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>> ChoiceSeries<M, E> choiceSeries(
      Graph graph, int node, Class<E> type) {
    return new ChoiceSeries<>(graph.nodes().get(node), type);
  }

  /** For generated code. */
  protected static <M, A> ArraySeries<M, BoolHandle<M>, A> boolArraySeries(Graph graph, int node) {
    return new ArraySeries<>(graph.nodes().get(node), BoolHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArraySeries<M, IntHandle<M>, A> intArraySeries(Graph graph, int node) {
    return new ArraySeries<>(graph.nodes().get(node), IntHandle::new);
  }

  /** For generated code. */
  protected static <M, A> ArraySeries<M, RealHandle<M>, A> realArraySeries(Graph graph, int node) {
    return new ArraySeries<>(graph.nodes().get(node), RealHandle::new);
  }

  /** For generated code. */
  protected static <M, E extends Enum<E>, A>
      ArraySeries<M, ChoiceHandle<M, E>, A> choiceArraySeries(
          Graph graph, int node, Class<E> type) {
    return new ArraySeries<>(
        graph.nodes().get(node), (n, indices) -> new ChoiceHandle<>(n, indices, type));
  }
}
