package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.model.Dependencies;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows what an element reads back to variables of the graph and to constants. */
final class FactorScopes {
  /** What a slot is to the graph. */
  enum Status {
    /** Outside the graph, and so is whatever depends on it. */
    OPEN,
    CONSTANT,
    VARIABLE,
    /** A derived value that is worked out again wherever it is needed. */
    INLINE
  }

  final Status[] status;
  private final Layout layout;
  private final Dependencies dependencies;
  private final int[] seen;
  private int stamp;
  private boolean through;

  FactorScopes(Program program) {
    layout = program.layout();
    dependencies = new Dependencies(layout, program.kernel());
    status = new Status[layout.slots()];
    Arrays.fill(status, Status.OPEN);
    seen = new int[layout.slots()];
  }

  /** Returns null if the element depends on a slot that is open. */
  @Nullable FactorScope trace(Node node, int element) {
    return trace(node, element, false);
  }

  /** May look through the derived values that are variables of the graph too. */
  @Nullable FactorScope trace(Node node, int element, boolean through) {
    this.through = through;
    stamp++;
    List<Integer> reached = new ArrayList<>();
    visit(dependencies.of(node, element), reached);
    for (int i = 0; i < reached.size(); i++) {
      int slot = reached.get(i);
      if (status[slot] == Status.OPEN) {
        return null;
      }
      if (seenAs(slot) == Status.INLINE) {
        visit(dependencies.of(layout.owner(slot), layout.element(slot)), reached);
      }
    }
    int own = node.role().valued() ? layout.slot(node, element) : -1;
    int[] between =
        Arrays.stream(having(reached, Status.INLINE))
            .map(slot -> layout.slot(layout.owner(slot), layout.element(slot)))
            .distinct()
            .toArray();
    return new FactorScope(
        node,
        element,
        own,
        having(reached, Status.VARIABLE),
        having(reached, Status.CONSTANT),
        between);
  }

  private Status seenAs(int slot) {
    return through && status[slot] == Status.VARIABLE && layout.owner(slot).role() == Role.DERIVED
        ? Status.INLINE
        : status[slot];
  }

  private void visit(int[] slots, List<Integer> reached) {
    for (int slot : slots) {
      if (seen[slot] != stamp) {
        seen[slot] = stamp;
        reached.add(slot);
      }
    }
  }

  private int[] having(List<Integer> slots, Status wanted) {
    int[] found = new int[slots.size()];
    int count = 0;
    for (int slot : slots) {
      if (seenAs(slot) == wanted) {
        found[count++] = slot;
      }
    }
    Arrays.sort(found, 0, count);
    return Arrays.copyOf(found, count);
  }
}
