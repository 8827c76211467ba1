package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model's dependencies over all its steps. Each node here is the original that a handle names.
 */
final class StepDependencies {
  /** A parent of one step's copy of a node. */
  record Edge(Node child, Node parent, Node subject) {}

  final List<Node> nodes;
  final List<Edge> edges = new ArrayList<>();

  /** By node, its copies at the first step and at later ones. */
  final Map<Node, List<Node>> copies = new HashMap<>();

  /** Those whose previous value is read. */
  final Set<Node> remembered = new HashSet<>();

  /** Those on which nothing depends but other such derived values. */
  final Set<Node> barren = new HashSet<>();

  /** A smoother's backward weights leave out what is barren, so there nothing flat is. */
  StepDependencies(Timeline timeline, boolean smoothing) {
    Set<Node> weighty = new HashSet<>();
    nodes =
        timeline.later.nodes().stream()
            .filter(node -> !node.hidden() && node.target() == null)
            .map(Node::origin)
            .toList();
    for (Program program : List.of(timeline.first, timeline.later)) {
      for (Node node : program.nodes()) {
        copies.computeIfAbsent(node.origin(), origin -> new ArrayList<>()).add(node);
        if (smoothing && program.mayBeFlat(node)) {
          weighty.add(node.origin());
        }
        if (node.timing() == Timing.PREVIOUS) {
          remembered.add(subject(program, node));
        } else if (node.target() == null) {
          node.parents()
              .forEach(parent -> edges.add(new Edge(node, parent, subject(program, parent))));
        }
      }
    }
    for (int k = nodes.size() - 1; k >= 0; k--) {
      Node node = nodes.get(k);
      boolean passing =
          node.role() == Role.DERIVED || (node.role() == Role.VARIABLE && node.series());
      if (passing
          && !weighty.contains(node)
          && !remembered.contains(node)
          && from(Set.of(node)).findAny().isEmpty()) {
        barren.add(node);
      }
    }
  }

  /** Returns the original of a copy, or of the node whose previous value it is. */
  static Node subject(Program program, Node copy) {
    return (copy.timing() == Timing.PREVIOUS
            ? requireNonNull(program.layout().graph().find(copy.subject()))
            : copy)
        .origin();
  }

  /** Returns the edges that leave some nodes, other than to barren derived values. */
  Stream<Edge> from(Set<Node> parents) {
    return edges.stream()
        .filter(
            edge ->
                parents.contains(edge.subject)
                    && !(edge.child.role() == Role.DERIVED
                        && barren.contains(edge.child.origin())));
  }

  /** Returns some variables, and the derived values that follow them and are not barren. */
  Set<Node> withDerived(Collection<Node> variables) {
    Set<Node> reached = new HashSet<>(variables);
    for (int before = 0; before != reached.size(); ) {
      before = reached.size();
      reached.addAll(
          from(reached)
              .map(edge -> edge.child.origin())
              .filter(child -> child.role() == Role.DERIVED)
              .toList());
    }
    return reached;
  }

  /** Returns some nodes, and those that read them. */
  Set<Node> withReaders(Set<Node> some) {
    return Stream.concat(some.stream(), from(some).map(edge -> edge.child.origin()))
        .collect(Collectors.toSet());
  }

  boolean always(Node node, Predicate<Node> test) {
    return requireNonNull(copies.get(node)).stream().allMatch(test);
  }
}
