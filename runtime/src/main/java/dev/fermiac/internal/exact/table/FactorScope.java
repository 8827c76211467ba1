package dev.fermiac.internal.exact.table;

import dev.fermiac.spi.Node;

/** The scope of one element's factor in a factor graph. */
public final class FactorScope {
  public final Node node;
  public final int element;

  /** The slots that it ranges over, slowest first, without its own. */
  final int[] parents;

  /** The other slots that it reads, whose values are fixed while it is tabulated. */
  final int[] constants;

  /** The derived values between it and those slots, in the order of their evaluation. */
  final int[] between;

  /** Its own slot, or -1 for a factor. */
  final int slot;

  FactorScope(Node node, int element, int slot, int[] parents, int[] constants, int[] between) {
    this.node = node;
    this.element = element;
    this.slot = slot;
    this.parents = parents;
    this.constants = constants;
    this.between = between;
  }
}
