package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Node;
import java.util.Arrays;

/**
 * Says when a forward elimination may sum a slot out, which is after the last time that it is read.
 */
public final class Lifetimes {
  private final long[] lastRead;

  Lifetimes(int slots) {
    lastRead = new long[slots];
  }

  /** Returns those of a filter's step, which sums out previous values and keeps the rest. */
  public static Lifetimes ofStep(Program program) {
    Layout layout = program.layout();
    Lifetimes lifetimes = new Lifetimes(layout.slots());
    Arrays.setAll(lifetimes.lastRead, slot -> layout.owner(slot).hidden() ? 0 : Long.MAX_VALUE);
    Dependencies dependencies = new Dependencies(layout, program.kernel());
    for (Node node : NodeOrder.ofModel(program)) {
      for (int element = 0; element < layout.elements(node); element++) {
        for (int slot : dependencies.of(node, element)) {
          lifetimes.read(slot, time(node, element));
        }
      }
    }
    return lifetimes;
  }

  /** Returns the time at which a step visits an element. */
  public static long time(Node node, int element) {
    return (long) node.id() << 32 | element;
  }

  void read(int slot, long time) {
    lastRead[slot] = Math.max(lastRead[slot], time);
  }

  /** Returns whether nothing reads a slot after this time. */
  public boolean over(int slot, long time) {
    return lastRead[slot] <= time;
  }
}
