package dev.fermiac.internal.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model joined to its data: all that a run needs but the evidence. It is immutable. */
public final class Program {
  private final Layout layout;
  private final Kernel kernel;
  private final Table[][] tables;
  private final @Nullable Node[] proposals;
  private final @Nullable Node[] moves;
  private final boolean[] random;

  private final @Nullable Timeline timeline;

  public Program(Layout layout, Kernel kernel, Table[][] tables, @Nullable Timeline timeline) {
    this.timeline = timeline;
    this.layout = layout;
    this.kernel = kernel;
    this.tables = tables;
    proposals = new Node[tables.length];
    moves = new Node[tables.length];
    random = new boolean[tables.length];
    for (Node node : layout.graph().nodes()) {
      if (node.target() != null) {
        (node.role() == Role.MOVE ? moves : proposals)[requireNonNull(node.target()).id()] = node;
      }
      random[node.id()] = node.role() == Role.VARIABLE || node.timing() == Timing.PREVIOUS;
      for (int k = 0; k < node.argumentCount(); k++) {
        random[node.id()] |= random[node.argument(k).parent().id()];
      }
    }
  }

  /** Returns whether a node is a variable whose density may add up to something other than 1. */
  public boolean mayBeFlat(Node node) {
    return node.role() == Role.VARIABLE
        && node.valueRank() == 0
        && !node.proofs().proper()
        && layout.elements(node) > 0
        && table(node, 0) == null;
  }

  public Layout layout() {
    return layout;
  }

  public List<Node> nodes() {
    return layout.graph().nodes();
  }

  /** Returns the model over time of which this is some steps, if it has time. */
  public @Nullable Timeline timeline() {
    return timeline;
  }

  public Kernel kernel() {
    return kernel;
  }

  public @Nullable Table table(Node node, int element) {
    Table[] own = tables[node.id()];
    return own.length == 0 ? null : own[own.length == 1 ? 0 : element];
  }

  /** Returns the proposal that draws this variable afresh. */
  public @Nullable Node proposal(Node variable) {
    return proposals[variable.id()];
  }

  /** Returns the proposal that moves this variable from its current value. */
  public @Nullable Node move(Node variable) {
    return moves[variable.id()];
  }

  public boolean hasProposal(Node variable) {
    return proposal(variable) != null || move(variable) != null;
  }

  /** Returns whether a node is a variable, or depends on one. */
  public boolean random(Node node) {
    return random[node.id()];
  }

  /** Returns the first node with this role that has any elements. */
  public Optional<Node> first(Role role) {
    return nodes().stream().filter(n -> n.role() == role && layout.elements(n) > 0).findFirst();
  }
}
