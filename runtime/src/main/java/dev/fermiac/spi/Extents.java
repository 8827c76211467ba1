package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of the plates that follow a variable. Such a plate is laid out at its greatest size,
 * and the elements beyond its current size are absent.
 */
public final class Extents {
  /** The sizes of one plate, for each value of its variable from the least on. */
  private record Extent(Node variable, int least, List<Integer> sizes) {}

  private final Graph graph;
  private final @Nullable Extent[] plates;

  /** Begins with every such plate empty. */
  public Extents(Graph graph) {
    this(graph, new Extent[graph.plates().size()]);
  }

  private Extents(Graph graph, @Nullable Extent[] plates) {
    this.graph = graph;
    this.plates = plates;
  }

  public Extents with(int plate, int least, List<Integer> sizes) {
    @Nullable Extent[] changed = plates.clone();
    changed[plate] = new Extent(requireNonNull(graph.sizeOf(plate)), least, List.copyOf(sizes));
    return new Extents(graph, changed);
  }

  public int leastValue(int plate) {
    return requireNonNull(plates[plate]).least;
  }

  /** Returns how many values a plate's variable can have. */
  public int values(int plate) {
    return requireNonNull(plates[plate]).sizes.size();
  }

  /** Returns a plate's size when its variable has this value. */
  public int size(int plate, double value) {
    Extent extent = plates[plate];
    if (extent == null) {
      return 0;
    }
    if (value < extent.least || value - extent.least >= extent.sizes.size()) {
      throw new IllegalArgumentException(
          extent.variable.name()
              + " is "
              + (long) value
              + ", but plate "
              + graph.plates().get(plate)
              + " has room only for values from "
              + extent.least
              + " to "
              + (extent.least + extent.sizes.size() - 1)
              + ". Give "
              + extent.variable.name()
              + " bounds that never change");
    }
    return extent.sizes.get((int) value - extent.least);
  }
}
