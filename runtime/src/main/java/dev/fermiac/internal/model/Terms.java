package dev.fermiac.internal.model;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;

/** Numbers every element of every node, so that parents come before their children. */
public final class Terms {
  public final Program program;
  public final Layout layout;
  public final Evidence evidence;
  private final int[] offsets;
  private final Node[] nodes;

  public Terms(Program program, Evidence evidence) {
    this.program = program;
    this.evidence = evidence;
    layout = program.layout();
    offsets = new int[program.nodes().size() + 1];
    for (Node node : program.nodes()) {
      boolean counts =
          node.role() == Role.FACTOR || (node.role().valued() && layout.size(node) > 0);
      offsets[node.id() + 1] =
          Math.addExact(offsets[node.id()], counts ? layout.elements(node) : 0);
    }
    nodes = new Node[offsets[offsets.length - 1]];
    program.nodes().forEach(node -> Arrays.fill(nodes, first(node), end(node), node));
  }

  public int count() {
    return nodes.length;
  }

  public int first(Node node) {
    return offsets[node.id()];
  }

  public int end(Node node) {
    return offsets[node.id() + 1];
  }

  public Node node(int term) {
    return nodes[term];
  }

  public int element(int term) {
    return term - first(nodes[term]);
  }

  /** Returns the first slot of a term that has a value. */
  public int slot(int term) {
    return layout.slot(nodes[term], element(term));
  }

  /** Returns a term's number of slots, which is 0 for a factor. */
  public int size(int term) {
    return layout.valueSize(nodes[term], element(term));
  }

  public int ofSlot(int slot) {
    return first(layout.owner(slot)) + layout.element(slot);
  }

  /** Returns whether a term is a variable that is not known. */
  public boolean latent(int term) {
    return nodes[term].role() == Role.VARIABLE && !evidence.known(slot(term));
  }

  /** Returns whether a term is a derived value that follows its parents. */
  public boolean derives(int term) {
    return nodes[term].role() == Role.DERIVED && !evidence.known(slot(term));
  }

  /** Returns whether a term is a factor or an observation. */
  public boolean constrains(int term) {
    return nodes[term].role() == Role.FACTOR || evidence.observed(slot(term));
  }

  public String name(int term) {
    return layout.name(nodes[term], element(term));
  }

  public InferenceException failure(int term, RuntimeException cause) {
    return cause instanceof InferenceException own ? own : ModelErrors.in(name(term), cause);
  }
}
