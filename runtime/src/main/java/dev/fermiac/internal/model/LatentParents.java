package dev.fermiac.internal.model;

import dev.fermiac.internal.math.IntList;

/**
 * What a term depends on: the latent variables that it reads, and the derived values in between.
 */
public final class LatentParents {
  /** The latent variables, in order. A latent term is the last of its own. */
  public final IntList variables = new IntList();

  /** The derived values, in order. */
  public final IntList derived = new IntList();

  private final Terms terms;
  private final Dependencies dependencies;
  private final int[] seen;
  private int stamp;

  public LatentParents(Terms terms) {
    this.terms = terms;
    dependencies = new Dependencies(terms.layout, terms.program.kernel());
    seen = new int[terms.count()];
  }

  /** Leaves out the real arrays of which discrete parents choose elements, which may be long. */
  public LatentParents withoutNarrowable() {
    dependencies.withoutNarrowable();
    return this;
  }

  public LatentParents of(int term) {
    stamp++;
    variables.clear();
    derived.clear();
    if (terms.latent(term)) {
      variables.add(term);
    }
    visit(term);
    for (int k = 0; k < derived.size(); k++) {
      visit(derived.get(k));
    }
    variables.sort();
    derived.sort();
    return this;
  }

  private void visit(int term) {
    for (int k = dependencies.collect(terms.node(term), terms.element(term)) - 1; k >= 0; k--) {
      int slot = dependencies.collected(k);
      int parent = terms.ofSlot(slot);
      if (seen[parent] != stamp && !terms.evidence.known(slot)) {
        seen[parent] = stamp;
        (terms.derives(parent) ? derived : variables).add(parent);
      }
    }
  }
}
