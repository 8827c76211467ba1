package dev.fermiac.internal.model;

import dev.fermiac.internal.work.Heap;
import dev.fermiac.spi.Extents;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gives every scalar value of a model a slot. A node has one element for each combination of its
 * plates' indices, and an element has several slots if its value is an array.
 */
public final class Layout {
  private static final long MOST_SLOTS = 1L << 30;

  /** A slot's owner, and its evidence in a sampler and in a run. */
  private static final int BYTES_A_SLOT = 32;

  private final Graph graph;
  private final int[] plateSizes;
  private final int[][] valueShapes;
  private final int[][] shapes;
  private final int[] elements;
  private final int[] offsets;
  private final boolean[] hasChildren;
  private final Node[] owners;
  private final boolean hasVectors;
  private final Extents extents;

  /** Lays a graph out. Array values start empty, until {@link #withValueShape} gives their size. */
  public Layout(Graph graph, int[] plateSizes) {
    this(graph, plateSizes, emptyShapes(graph), new Extents(graph));
  }

  private Layout(Graph graph, int[] plateSizes, int[][] valueShapes, Extents extents) {
    this.extents = extents;
    this.graph = graph;
    this.plateSizes = plateSizes;
    this.valueShapes = valueShapes;
    int count = graph.nodes().size();
    shapes = new int[count][];
    elements = new int[count];
    offsets = new int[count + 1];
    hasChildren = new boolean[count];
    for (Node node : graph.nodes()) {
      place(node);
    }
    hasVectors =
        graph.nodes().stream()
            .anyMatch(node -> node.role() == Role.VARIABLE && node.valueRank() > 0);
    owners = new Node[offsets[count]];
    for (Node node : graph.nodes()) {
      Arrays.fill(owners, offset(node), offset(node) + size(node), node);
    }
  }

  private static int[][] emptyShapes(Graph graph) {
    int[][] shapes = new int[graph.nodes().size()][];
    for (Node node : graph.nodes()) {
      shapes[node.id()] = new int[node.valueRank()];
    }
    return shapes;
  }

  private void place(Node node) {
    int id = node.id();
    int[] shape = new int[node.plateCount() + node.valueRank()];
    long size = 1;
    elements[id] = 1;
    for (int k = 0; k < shape.length; k++) {
      boolean plate = k < node.plateCount();
      shape[k] = plate ? plateSizes[node.plate(k)] : valueShapes[id][k - node.plateCount()];
      size *= shape[k];
      if (offsets[id] + size > MOST_SLOTS) {
        throw new IllegalArgumentException(
            node.name() + " takes the model past its limit of " + MOST_SLOTS + " values");
      }
      elements[id] = plate ? (int) size : elements[id];
    }
    shapes[id] = shape;
    offsets[id + 1] = offsets[id] + (node.role().valued() ? (int) size : 0);
    Heap.requireRoom(offsets[id + 1], "values, up to those of " + node.name() + ",", BYTES_A_SLOT);
    for (int k = 0; k < node.argumentCount(); k++) {
      hasChildren[node.argument(k).parent().id()] = true;
    }
  }

  /**
   * Lays out another graph that has the same plates, given the shape of each node's array value.
   */
  public Layout forGraph(Graph other, int[][] shapes) {
    return new Layout(other, plateSizes, shapes, new Extents(other));
  }

  public Layout withValueShape(Node node, int[] shape) {
    int[][] changed = valueShapes.clone();
    changed[node.id()] = shape;
    return new Layout(graph, plateSizes, changed, extents);
  }

  /**
   * Makes room for a plate that has these sizes, for each value of its variable from the least on.
   */
  public Layout withSizes(int plate, int least, List<Integer> sizes) {
    int[] changed = plateSizes.clone();
    changed[plate] = Collections.max(sizes);
    return new Layout(graph, changed, valueShapes, extents.with(plate, least, sizes));
  }

  public Extents extents() {
    return extents;
  }

  /**
   * Returns whether an element lies within the sizes that its plates have at some values, by slot.
   */
  public boolean exists(Node node, int element, IntToDoubleFunction values) {
    for (int k = 0; node.mayBeAbsent() && k < node.plateCount(); k++) {
      Node variable = graph.sizeOf(node.plate(k));
      if (variable != null
          && index(node, element, k)
              >= extents.size(node.plate(k), values.applyAsDouble(offset(variable)))) {
        return false;
      }
    }
    return true;
  }

  public Graph graph() {
    return graph;
  }

  public int slots() {
    return owners.length;
  }

  /** Returns the slots of a node, at all steps if it is a series. */
  public IntStream slots(Node node) {
    return node.series()
        ? graph.copies(node).stream().flatMapToInt(this::slots)
        : IntStream.range(offset(node), offset(node) + size(node));
  }

  /** Returns the name of each value that users see. */
  public List<String> names() {
    return IntStream.range(0, slots())
        .filter(slot -> !owner(slot).hidden())
        .mapToObj(this::name)
        .toList();
  }

  public Node owner(int slot) {
    return owners[slot];
  }

  /** Returns a node's first slot. */
  public int offset(Node node) {
    return offsets[node.id()];
  }

  /** Returns a node's number of slots. */
  public int size(Node node) {
    return offsets[node.id() + 1] - offsets[node.id()];
  }

  public int elements(Node node) {
    return elements[node.id()];
  }

  /** Returns the number of slots in each element. */
  public int valueSize(Node node) {
    return node.valueRank() == 0 || size(node) == 0
        ? Math.min(1, size(node))
        : size(node) / elements(node);
  }

  /** Returns the sizes of the plates and then of the value's dimensions. Not to be changed. */
  public int[] shape(Node node) {
    return shapes[node.id()];
  }

  public boolean hasVectors() {
    return hasVectors;
  }

  public boolean hasChildren(Node node) {
    return hasChildren[node.id()];
  }

  /** Returns the index in the plate at this position, for one of a node's elements. */
  public int index(Node node, int element, int position) {
    int[] shape = shape(node);
    for (int k = node.plateCount() - 1; k > position; k--) {
      element /= shape[k];
    }
    return position == 0 ? element : element % shape[position];
  }

  /** Returns the element of another node that has the same indices in the plates they share. */
  public int matchingElement(Node node, int element, Node other) {
    int match = 0;
    for (int k = 0; k < other.plateCount(); k++) {
      int position = 0;
      while (node.plate(position) != other.plate(k)) {
        position++;
      }
      match = match * shape(other)[k] + index(node, element, position);
    }
    return match;
  }

  /** Returns the first slot of what an element receives as this argument. */
  public int argumentSlot(Node node, int element, int position) {
    Node.Argument argument = node.argument(position);
    Node parent = argument.parent();
    return argument.whole() || parent.plateCount() == 0
        ? offset(parent)
        : offset(parent) + matchingElement(node, element, parent) * valueSize(parent);
  }

  /** Returns the length of one dimension of an array argument. */
  public int argumentLength(Node node, int position, int dimension) {
    Node.Argument argument = node.argument(position);
    return shape(argument.parent())[
        (argument.whole() ? 0 : argument.parent().plateCount()) + dimension];
  }

  /** Returns the first slot of one element. */
  public int slot(Node node, int element) {
    return offset(node) + element * valueSize(node);
  }

  /** Returns which element of its node a slot belongs to. */
  public int element(int slot) {
    return (slot - offset(owner(slot))) / valueSize(owner(slot));
  }

  /** Returns the slot at these indices, which the user gave. */
  public int slot(Node node, int[] indices) {
    int first = node.series() ? 1 : 0;
    int rank = first + node.plateCount() + node.valueRank();
    if (indices.length != rank) {
      throw new IllegalArgumentException(
          node.name()
              + " takes "
              + rank
              + (rank == 1 ? " index" : " indices")
              + ", but was given "
              + indices.length
              + (node.series()
                  ? ". The first is the step, and steps(n) or a series sets their number"
                  : node.timing() == Timing.STEPPED ? ". A filter has only the current step" : "")
              + (rank > 0 ? ". Write " + node.name() + "[0]".repeat(rank) : ""));
    }
    if (node.series() && (indices[0] < 0 || indices[0] >= graph.steps())) {
      throw new IllegalArgumentException(
          subscripted(node, indices)
              + " does not exist: there are "
              + graph.steps()
              + " steps. Set their number with steps(n)");
    }
    Node own = node.series() ? graph.copies(node).get(indices[0]) : node;
    int[] shape = shape(own);
    int position = 0;
    for (int k = 0; k < shape.length; k++) {
      if (indices[first + k] < 0 || indices[first + k] >= shape[k]) {
        throw new IllegalArgumentException(
            subscripted(node, indices)
                + " does not exist: the size of "
                + own.name()
                + " is "
                + Arrays.toString(shape));
      }
      position = position * shape[k] + indices[first + k];
    }
    return offset(own) + position;
  }

  public int[] indices(int slot) {
    Node node = owner(slot);
    return unravel(node, slot - offset(node), shape(node).length);
  }

  public String name(int slot) {
    return subscripted(owner(slot), indices(slot));
  }

  public String name(Node node, int element) {
    return subscripted(node, unravel(node, element, node.plateCount()));
  }

  private int[] unravel(Node node, int position, int rank) {
    int[] indices = new int[rank];
    for (int k = rank - 1; k >= 0; k--) {
      indices[k] = position % shape(node)[k];
      position /= shape(node)[k];
    }
    return indices;
  }

  public static String subscripted(Node node, int[] indices) {
    StringBuilder name = new StringBuilder(node.name());
    for (int index : indices) {
      name.append('[').append(index).append(']');
    }
    return name.toString();
  }
}
