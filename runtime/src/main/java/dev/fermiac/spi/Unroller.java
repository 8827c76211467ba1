package dev.fermiac.spi;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes the graphs that a model with time runs on. The static nodes come first in each, and in the
 * same order, so they have the same slots.
 */
public final class Unroller {
  private final Graph model;
  private final Map<String, Node> initials = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();
  private final Map<String, Node> byName = new LinkedHashMap<>();

  /** By the id of a static node, its copy. */
  private final @Nullable Node[] statics;

  private Unroller(Graph model) {
    this.model = model;
    statics = new Node[model.nodes().size()];
    for (Node node : model.nodes()) {
      if (node.timing() == Timing.INITIAL) {
        initials.put(node.subject(), node);
      } else if (node.timing() == Timing.STATIC) {
        name(add(node, -1, node, statics, statics));
      }
    }
  }

  /** Returns the graph of a whole series. */
  public static Graph series(Graph model, int steps) {
    Unroller unroller = new Unroller(model);
    Map<Node, List<Node>> series = new HashMap<>();
    for (Node node : model.nodes()) {
      if (node.timing() == Timing.STEPPED || node.timing() == Timing.COUNTER) {
        series.put(node, new ArrayList<>());
        unroller.name(node);
      }
    }
    @Nullable Node[] before = unroller.statics;
    for (int step = 0; step < steps; step++) {
      @Nullable Node[] now = unroller.statics.clone();
      for (Node node : model.nodes()) {
        Node source = unroller.source(node, step == 0);
        if (source != null && series.containsKey(node)) {
          series.get(node).add(unroller.add(source, step, node, now, before));
        }
      }
      before = now;
    }
    return new Graph(model, unroller.nodes, unroller.byName, series, steps);
  }

  /** Returns the graph of the first step or of a later one, which have the same slots. */
  public static Graph step(Graph model, boolean first) {
    Unroller unroller = new Unroller(model);
    @Nullable Node[] now = unroller.statics.clone();
    for (Node node : model.nodes()) {
      Node source = unroller.source(node, first);
      if (source != null && node.timing() != Timing.STATIC && node.timing() != Timing.INITIAL) {
        unroller.name(unroller.add(source, -1, node, now, now));
      }
    }
    return new Graph(model, unroller.nodes, unroller.byName, Map.of(), 0);
  }

  /**
   * Returns the node whose code gives another's value. A factor or a proposal may have none at
   * first.
   */
  private @Nullable Node source(Node node, boolean first) {
    if (first && !node.role().valued()) {
      boolean looksBack = node.parents().anyMatch(parent -> parent.timing() == Timing.PREVIOUS);
      return looksBack ? null : node;
    }
    return first ? initials.getOrDefault(node.name(), node) : node;
  }

  private Node add(
      Node source, int step, Node origin, @Nullable Node[] now, @Nullable Node[] before) {
    Graph graph = model;
    Node copy =
        new Node(
            nodes.size(),
            step,
            origin,
            source,
            parent ->
                requireNonNull(
                    step >= 0 && parent.timing() == Timing.PREVIOUS
                        ? before[requireNonNull(graph.find(parent.subject())).id()]
                        : now[parent.id()]));
    now[origin.id()] = copy;
    copy.connect();
    nodes.add(copy);
    return copy;
  }

  private void name(Node node) {
    if (node.role().valued() && !node.hidden()) {
      byName.put(node.name(), node);
    }
  }
}
