package dev.fermiac.internal.model;

import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.Role;
import java.util.function.IntPredicate;

/**
 * The scope of a term, as terms: the latent variables that it reads, and the derived values in
 * between.
 */
public final class LatentParents {
  /** The latent variables, in order. A latent term is the last of its own. */
  public final IntList variables = new IntList();

  /** The derived values, in order. */
  public final IntList derived = new IntList();

  private final Terms terms;
  private final ScopeFinder finder;
  private final IntPredicate derives;

  public LatentParents(Terms terms) {
    this.terms = terms;
    finder = new ScopeFinder(terms.program);
    derives =
        slot -> terms.layout.owner(slot).role() == Role.DERIVED && !terms.evidence.known(slot);
  }

  /** Leaves out the real arrays of which discrete parents choose elements, which may be long. */
  public LatentParents withoutNarrowable() {
    finder.skipNarrowable();
    return this;
  }

  public LatentParents of(int term) {
    finder.find(terms.node(term), terms.element(term), derives);
    finder.leaves.sort();
    collect(finder.leaves, variables);
    collect(finder.between, derived);
    if (terms.latent(term)) {
      variables.add(term);
    }
    return this;
  }

  /** Lists the terms of some slots that are in order. */
  private void collect(IntList slots, IntList out) {
    out.clear();
    for (int k = 0, last = -1; k < slots.size(); k++) {
      int term = terms.ofSlot(slots.get(k));
      if (term != last && !terms.evidence.known(slots.get(k))) {
        out.add(term);
        last = term;
      }
    }
  }
}
