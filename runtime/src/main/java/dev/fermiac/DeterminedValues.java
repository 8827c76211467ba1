package dev.fermiac;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** Finds derived values that follow from the evidence alone, and so have no sampling error. */
final class DeterminedValues {
  private DeterminedValues() {}

  static boolean by(Evidence evidence, int slot) {
    Node asked = evidence.layout().owner(slot);
    if (!computed(asked)) {
      return false;
    }
    BitSet seen = new BitSet();
    Deque<Node> open = new ArrayDeque<>();
    open.add(asked);
    while (!open.isEmpty()) {
      for (Node parent : open.pop().parents().toList()) {
        if (!seen.get(parent.id()) && !known(evidence, parent)) {
          if (!computed(parent)) {
            return false;
          }
          open.add(parent);
        }
        seen.set(parent.id());
      }
    }
    return true;
  }

  private static boolean computed(Node node) {
    return (node.role() == Role.DERIVED || node.role() == Role.INPUT)
        && node.timing() == Timing.STATIC
        && !node.mayBeAbsent();
  }

  private static boolean known(Evidence evidence, Node node) {
    return node.timing() != Timing.PREVIOUS
        && evidence.layout().slots(node).allMatch(evidence::known);
  }
}
