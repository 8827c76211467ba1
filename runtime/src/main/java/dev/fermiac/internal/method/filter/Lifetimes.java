package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Node;

/** Says when, within a step, a table may sum a previous value out. */
final class Lifetimes {
  private final Layout layout;

  /** By slot, the last element that reads it. */
  private final long[] lastRead;

  Lifetimes(Program program) {
    layout = program.layout();
    lastRead = new long[layout.slots()];
    Dependencies dependencies = new Dependencies(layout, program.kernel());
    for (Node node : NodeOrder.ofModel(program)) {
      for (int element = 0; element < layout.elements(node); element++) {
        for (int slot : dependencies.of(node, element)) {
          lastRead[slot] = Math.max(lastRead[slot], time(node, element));
        }
      }
    }
  }

  private static long time(Node node, int element) {
    return (long) node.id() << 32 | element;
  }

  /** Returns whether a slot is a previous value that nothing after this element reads. */
  boolean over(int slot, Node node, int element) {
    return layout.owner(slot).hidden() && lastRead[slot] <= time(node, element);
  }
}
