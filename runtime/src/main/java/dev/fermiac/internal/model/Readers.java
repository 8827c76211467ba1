package dev.fermiac.internal.model;

import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The edges from each slot to the terms that read it. Only active terms count, which are those with
 * an observation or a factor below them. The barren rest are simulated forward whenever a draw is
 * kept.
 */
public final class Readers {
  public final Terms terms;
  public final ReverseEdges edges = new ReverseEdges();

  /** By node: children that read some element of it, chosen by their discrete parents. */
  public final List<List<Node>> indexers = new ArrayList<>();

  private final BitSet active = new BitSet();

  /** Finds the active terms, among which are all those of the nodes that are to be kept active. */
  public Readers(Terms terms, Predicate<Node> kept) {
    this.terms = terms;
    Layout layout = terms.layout;
    terms.program.nodes().forEach(node -> indexers.add(new ArrayList<>()));
    Dependencies dependencies =
        new Dependencies(layout, terms.program.kernel()).withoutNarrowable();
    BitSet needed = new BitSet();
    edges.begin(0, layout.slots());
    for (int id = indexers.size() - 1; id >= 0; id--) {
      Node node = terms.program.nodes().get(id);
      boolean keep =
          kept.test(node)
              || (node.role() == Role.VARIABLE
                  && !node.proofs().proper()
                  && terms.program.table(node, 0) == null);
      for (int term = terms.end(node) - 1; term >= terms.first(node); term--) {
        boolean open = terms.latent(term) || terms.derives(term);
        if (terms.constrains(term)
            || (open && (keep || anySet(needed, terms.slot(term), terms.size(term))))) {
          active.set(term);
          for (int k = dependencies.collect(node, terms.element(term)) - 1; k >= 0; k--) {
            int slot = dependencies.collected(k);
            if (!terms.evidence.known(slot)) {
              needed.set(slot);
              edges.add(slot, term);
            }
          }
        }
      }
      for (int k = 0; k < node.argumentCount() && anyActive(node); k++) {
        Node parent = node.argument(k).parent();
        if (Dependencies.narrowable(node, k)) {
          indexers.get(parent.id()).add(node);
          needed.set(layout.offset(parent), layout.offset(parent) + layout.size(parent));
        }
      }
    }
    edges.finish();
  }

  private static boolean anySet(BitSet bits, int from, int count) {
    for (int i = from; i < from + count; i++) {
      if (bits.get(i)) {
        return true;
      }
    }
    return false;
  }

  public boolean active(int term) {
    return active.get(term);
  }

  public boolean anyActive(Node node) {
    int next = active.nextSetBit(terms.first(node));
    return next >= 0 && next < terms.end(node);
  }

  /** Returns whether discrete values choose which of this node's elements some child reads. */
  public boolean chosen(Node node) {
    return !indexers.get(node.id()).isEmpty();
  }

  /** Returns the active terms of a node that are latent variables. */
  public IntStream sites(Node node) {
    return IntStream.range(terms.first(node), terms.end(node))
        .filter(term -> active(term) && terms.latent(term));
  }
}
