package dev.fermiac;

import dev.fermiac.spi.Node;
import java.util.function.BiFunction;

/**
 * Names an array of values that exists once for each time step. In a whole series, the first index
 * of {@code at} is the step. A filter has only its current step, and takes no index for it.
 */
public final class ArraySeries<M, H extends Handle<M>, A> extends ArrayHandle<M, H, A>
    implements SeriesHandle<M, A> {
  ArraySeries(Node node, BiFunction<Node, int[], H> factory) {
    super(node, factory);
  }
}
