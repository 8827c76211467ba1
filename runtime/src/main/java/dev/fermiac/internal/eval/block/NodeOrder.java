package dev.fermiac.internal.eval.block;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The topological orders in which a forward pass can visit nodes. */
public final class NodeOrder {
  private NodeOrder() {}

  /** Returns the nodes that a forward pass evaluates, parents first. */
  public static Node[] ofModel(Program program) {
    return orderingsEarly(program.nodes().stream().filter(NodeOrder::evaluated));
  }

  /** A variable's order comes straight after it, so no child fails on values that are ruled out. */
  private static Node[] orderingsEarly(Stream<Node> nodes) {
    return nodes
        .sorted(
            Comparator.comparingInt(
                node -> (node.orders() ? node.argument(0).parent() : node).id()))
        .toArray(Node[]::new);
  }

  /** Returns an order in which each proposal's parents also come before its variable. */
  public static Node[] withProposals(Program program, Evidence evidence) {
    List<Node> waiting = new ArrayList<>(List.of(ofModel(program)));
    List<Node> order = new ArrayList<>();
    BitSet ready = new BitSet();
    for (Node node : program.nodes()) {
      int first = program.layout().offset(node);
      boolean known =
          IntStream.range(first, first + program.layout().size(node)).allMatch(evidence::known);
      ready.set(node.id(), known);
    }
    while (!waiting.isEmpty()) {
      Node next = null;
      for (int i = 0; i < waiting.size() && next == null; i++) {
        Node node = waiting.get(i);
        Node proposal = ready.get(node.id()) ? null : program.proposal(node);
        if (missingParent(node, ready) == null
            && (proposal == null || missingParent(proposal, ready) == null)) {
          next = waiting.remove(i);
        }
      }
      if (next == null) {
        Node proposal = requireNonNull(program.proposal(waiting.get(0)));
        throw new InferenceException(
            "The proposal "
                + proposal.name()
                + " needs "
                + requireNonNull(missingParent(proposal, ready)).name()
                + ", which cannot be drawn before "
                + waiting.get(0).name()
                + ". Give it a value on the sampler, or use likelihoodWeighting()");
      }
      ready.set(next.id());
      order.add(next);
    }
    return order.toArray(Node[]::new);
  }

  private static @Nullable Node missingParent(Node node, BitSet ready) {
    for (int k = 0; k < node.argumentCount(); k++) {
      Node parent = node.argument(k).parent();
      if (parent != node && !ready.get(parent.id())) {
        return parent;
      }
    }
    return null;
  }

  /** Returns the nodes that this one depends on, parents first. */
  public static Node[] ancestors(Program program, Node last) {
    BitSet needed = new BitSet();
    for (int id = last.id(); id >= 0; id = needed.previousSetBit(id - 1)) {
      Node node = program.nodes().get(id);
      for (int k = 0; k < node.argumentCount(); k++) {
        needed.set(node.argument(k).parent().id());
      }
    }
    needed.clear(last.id());
    return needed.stream()
        .mapToObj(program.nodes()::get)
        .filter(NodeOrder::evaluated)
        .toArray(Node[]::new);
  }

  private static boolean evaluated(Node node) {
    return node.role() == Role.VARIABLE
        || node.role() == Role.DERIVED
        || node.role() == Role.FACTOR;
  }
}
