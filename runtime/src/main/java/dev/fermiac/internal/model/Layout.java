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
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
  private final ValueShapes[] valueShapes;

  /** By node, the number of slots in each element, or -1 if that varies. */
  private final int[] strides;

  private final int[][] shapes;
  private final int[] elements;
  private final int[] offsets;
  private final boolean[] hasChildren;
  private final Node[] owners;
  private final boolean hasVectors;
  private final Extents extents;

  /**
   * Lays a graph out. Array values start empty, until {@link #withValueShapes} gives their size.
   */
  public Layout(Graph graph, int[] plateSizes) {
    this(graph, plateSizes, emptyShapes(graph), new Extents(graph));
  }

  private Layout(Graph graph, int[] plateSizes, ValueShapes[] valueShapes, Extents extents) {
    this.extents = extents;
    this.graph = graph;
    this.plateSizes = plateSizes;
    this.valueShapes = valueShapes;
    int count = graph.nodes().size();
    shapes = new int[count][];
    elements = new int[count];
    strides = new int[count];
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

  private static ValueShapes[] emptyShapes(Graph graph) {
    return graph.nodes().stream()
        .map(node -> ValueShapes.alike(new int[node.valueRank()]))
        .toArray(ValueShapes[]::new);
  }

  private void place(Node node) {
    int id = node.id();
    int[] shape = new int[node.plateCount() + node.valueRank()];
    long size = 1;
    elements[id] = 1;
    for (int k = 0; k < shape.length; k++) {
      boolean plate = k < node.plateCount();
      shape[k] =
          plate ? plateSizes[node.plate(k)] : valueShapes[id].greatest[k - node.plateCount()];
      size = plate || !ragged(node) ? size * shape[k] : valueShapes[id].start(elements[id]);
      if (offsets[id] + size > MOST_SLOTS) {
        throw new IllegalArgumentException(
            node.name() + " takes the model past its limit of " + MOST_SLOTS + " values");
      }
      elements[id] = plate ? (int) size : elements[id];
    }
    shapes[id] = shape;
    offsets[id + 1] = offsets[id] + (node.role().valued() ? (int) size : 0);
    strides[id] = ragged(node) ? -1 : size(node) == 0 ? 0 : size(node) / elements[id];
    Heap.requireRoom(offsets[id + 1], "values, up to those of " + node.name() + ",", BYTES_A_SLOT);
    for (int k = 0; k < node.argumentCount(); k++) {
      hasChildren[node.argument(k).parent().id()] = true;
    }
  }

  /**
   * Lays out another graph that has the same plates.
   *
   * @param like gives the node here whose array values one of that graph's are shaped like, if any
   */
  public Layout forGraph(Graph other, Function<Node, @Nullable Node> like) {
    ValueShapes[] taken = emptyShapes(other);
    for (Node node : other.nodes()) {
      Node model = like.apply(node);
      if (model != null) {
        ValueShapes own = valueShapes[model.id()];
        taken[node.id()] = node.role().valued() ? own : ValueShapes.alike(own.greatest);
      }
    }
    return new Layout(other, plateSizes, taken, new Extents(other));
  }

  public Layout withValueShapes(Node node, ValueShapes measured) {
    ValueShapes[] changed = valueShapes.clone();
    changed[node.id()] = measured;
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

  /** Returns whether a node's array values differ in shape. */
  public boolean ragged(Node node) {
    return valueShapes[node.id()].ragged();
  }

  /**
   * Returns a number of slots that no element exceeds, and that each has unless they are ragged.
   */
  public int valueSize(Node node) {
    int stride = strides[node.id()];
    return stride >= 0 ? stride : (int) Math.min(size(node), valueShapes[node.id()].greatestSize());
  }

  /** Returns the number of slots in one element. */
  public int valueSize(Node node, int element) {
    int stride = strides[node.id()];
    return stride >= 0 ? stride : slot(node, element + 1) - slot(node, element);
  }

  /**
   * Returns the sizes of the plates, and then the greatest of the value's dimensions. Not to be
   * changed.
   */
  public int[] shape(Node node) {
    return shapes[node.id()];
  }

  /** Returns the dimensions of one element's value. Not to be changed. */
  public int[] valueShape(Node node, int element) {
    return valueShapes[node.id()].shape(element);
  }

  /** Returns which of a node's innermost arrays has a position among its slots. */
  public int row(Node node, int position) {
    return ragged(node) ? valueShapes[node.id()].row(position) : position / rowLength(node);
  }

  /** Returns the index of that position in that array. */
  public int column(Node node, int position) {
    return ragged(node) ? valueShapes[node.id()].column(position) : position % rowLength(node);
  }

  private int rowLength(Node node) {
    return shape(node)[shape(node).length - 1];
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
        : slot(parent, matchingElement(node, element, parent));
  }

  /** Returns the number of slots in what an element receives as this argument. */
  public int argumentSize(Node node, int element, int position) {
    Node parent = node.argument(position).parent();
    if (node.argument(position).whole()) {
      return size(parent);
    }
    return ragged(parent)
        ? valueSize(parent, matchingElement(node, element, parent))
        : valueSize(parent);
  }

  /**
   * Returns the length of one dimension of an array argument, within its row i.
   *
   * @param i an index in the first dimension, or -1 for a length that all rows must share
   */
  public int argumentLength(Node node, int element, int position, int dimension, int i) {
    Node parent = node.argument(position).parent();
    boolean whole = node.argument(position).whole();
    int depth = (whole ? 0 : parent.plateCount()) + dimension;
    if (!ragged(parent) || depth < parent.plateCount()) {
      return shape(parent)[depth];
    }
    if (whole && (i < 0 || parent.plateCount() > 1)) {
      throw new IllegalArgumentException("the arrays of " + parent.name() + " differ in length");
    }
    return valueShape(parent, whole ? i : matchingElement(node, element, parent))[
        depth - parent.plateCount()];
  }

  /** Returns the first slot of row i of an array argument. The row after the last gives the end. */
  public int argumentSlot(Node node, int element, int position, int i) {
    Node parent = node.argument(position).parent();
    if (node.argument(position).whole()) {
      return slot(parent, i * (parent.plateCount() == 1 ? 1 : elements(parent) / shape(parent)[0]));
    }
    int row =
        argumentSize(node, element, position) / argumentLength(node, element, position, 0, -1);
    return argumentSlot(node, element, position) + i * row;
  }

  /** Returns the first slot of a part of that row. The part after the last gives the row's end. */
  public int argumentSlot(Node node, int element, int position, int i, int j) {
    Node parent = node.argument(position).parent();
    int columns = argumentLength(node, element, position, 1, i);
    if (node.argument(position).whole() && parent.plateCount() > 1) {
      return slot(parent, (i * columns + j) * (elements(parent) / shape(parent)[0] / columns));
    }
    int first = argumentSlot(node, element, position, i);
    return first + j * ((argumentSlot(node, element, position, i + 1) - first) / columns);
  }

  /** Returns the first slot of one element. */
  public int slot(Node node, int element) {
    int stride = strides[node.id()];
    return offset(node)
        + (stride >= 0 ? element * stride : (int) valueShapes[node.id()].start(element));
  }

  /** Returns which element of its node a slot belongs to. */
  public int element(int slot) {
    int id = owner(slot).id();
    return strides[id] >= 0
        ? (slot - offsets[id]) / strides[id]
        : valueShapes[id].element(slot - offsets[id]);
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
    int element = 0;
    int position = 0;
    for (int k = 0; k < shape.length; k++) {
      boolean plate = k < own.plateCount();
      int length = plate ? shape[k] : valueShape(own, element)[k - own.plateCount()];
      if (indices[first + k] < 0 || indices[first + k] >= length) {
        boolean varies = !plate && ragged(own);
        throw new IllegalArgumentException(
            subscripted(node, indices)
                + " does not exist: the size of "
                + (varies ? name(own, element) : own.name())
                + " is "
                + Arrays.toString(varies ? valueShape(own, element) : shape));
      }
      if (plate) {
        element = element * length + indices[first + k];
      } else {
        position = position * length + indices[first + k];
      }
    }
    return slot(own, element) + position;
  }

  public int[] indices(int slot) {
    Node node = owner(slot);
    int element = element(slot);
    int[] indices = new int[shape(node).length];
    unravel(element, shape(node), node.plateCount(), indices, 0);
    unravel(
        slot - slot(node, element),
        valueShape(node, element),
        node.valueRank(),
        indices,
        node.plateCount());
    return indices;
  }

  public String name(int slot) {
    return subscripted(owner(slot), indices(slot));
  }

  public String name(Node node, int element) {
    int[] indices = new int[node.plateCount()];
    unravel(element, shape(node), indices.length, indices, 0);
    return subscripted(node, indices);
  }

  private static void unravel(int position, int[] shape, int rank, int[] indices, int first) {
    for (int k = rank - 1; k >= 0; k--) {
      indices[first + k] = position % shape[k];
      position /= shape[k];
    }
  }

  public static String subscripted(Node node, int[] indices) {
    StringBuilder name = new StringBuilder(node.name());
    for (int index : indices) {
      name.append('[').append(index).append(']');
    }
    return name.toString();
  }
}
