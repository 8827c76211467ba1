package dev.fermiac.internal.model;

import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.BitSet;

/** A set of elements of nodes, factors' too. */
public final class ElementSet {
  private final BitSet[] elements;

  public ElementSet(Layout layout) {
    elements = new BitSet[layout.graph().nodes().size()];
    Arrays.setAll(elements, id -> new BitSet(0));
  }

  public void add(Node node, int element) {
    elements[node.id()].set(element);
  }

  public boolean contains(Node node, int element) {
    return elements[node.id()].get(element);
  }
}
