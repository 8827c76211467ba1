package dev.fermiac.internal.exact.table;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.ScopeFinder;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds each element's scope among the variables of a factor graph and its constants. */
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
  private final ScopeFinder finder;

  FactorScopes(Program program) {
    layout = program.layout();
    finder = new ScopeFinder(program);
    status = new Status[layout.slots()];
    Arrays.fill(status, Status.OPEN);
  }

  /** Returns null if the element depends on a slot that is open. */
  @Nullable FactorScope trace(Node node, int element) {
    return trace(node, element, false);
  }

  /** May look through the derived values that are variables of the graph too. */
  @Nullable FactorScope trace(Node node, int element, boolean through) {
    finder.find(
        node,
        element,
        slot ->
            status[slot] == Status.INLINE
                || (through
                    && status[slot] == Status.VARIABLE
                    && layout.owner(slot).role() == Role.DERIVED));
    finder.leaves.sort();
    if (having(Status.OPEN).length > 0) {
      return null;
    }
    int own = node.role().valued() ? layout.slot(node, element) : -1;
    return new FactorScope(
        node,
        element,
        own,
        having(Status.VARIABLE),
        having(Status.CONSTANT),
        finder.between.toArray());
  }

  private int[] having(Status wanted) {
    IntList found = new IntList();
    for (int k = 0; k < finder.leaves.size(); k++) {
      if (status[finder.leaves.get(k)] == wanted) {
        found.add(finder.leaves.get(k));
      }
    }
    return found.toArray();
  }
}
