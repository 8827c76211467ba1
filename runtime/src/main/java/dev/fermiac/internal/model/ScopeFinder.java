package dev.fermiac.internal.model;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.Node;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds the scope of an element's factor: the slots that it reads, directly or through derived
 * values. It allocates nothing once it is warm.
 */
public final class ScopeFinder {
  /** The slots at which the search stopped, each once. */
  public final IntList leaves = new IntList();

  /** The first slot of each element that it looked through, in the order of their evaluation. */
  public final IntList between = new IntList();

  private final Layout layout;
  private final Dependencies dependencies;
  private final int[] seen;
  private int stamp;

  public ScopeFinder(Program program) {
    layout = program.layout();
    dependencies = new Dependencies(layout, program.kernel());
    seen = new int[layout.slots()];
  }

  /** Leaves out the real arrays of which discrete parents choose elements, which may be long. */
  public void skipNarrowable() {
    dependencies.withoutNarrowable();
  }

  /** Searches from one element, and looks through the slots that pass a test. */
  public void find(Node node, int element, IntPredicate inlined) {
    if (++stamp == Integer.MAX_VALUE) {
      Arrays.fill(seen, 0);
      stamp = 1;
    }
    leaves.clear();
    between.clear();
    visit(node, element, inlined);
    for (int k = 0; k < between.size(); k++) {
      visit(layout.owner(between.get(k)), layout.element(between.get(k)), inlined);
    }
    between.sort();
  }

  private void visit(Node node, int element, IntPredicate inlined) {
    for (int k = dependencies.collect(node, element) - 1; k >= 0; k--) {
      int slot = dependencies.collected(k);
      boolean through = inlined.test(slot);
      // An array is worked out whole.
      slot = through ? layout.slot(layout.owner(slot), layout.element(slot)) : slot;
      if (seen[slot] != stamp) {
        seen[slot] = stamp;
        (through ? between : leaves).add(slot);
      }
    }
  }
}
