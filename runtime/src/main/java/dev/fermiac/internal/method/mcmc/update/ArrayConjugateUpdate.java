package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.Baseline;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;

/**
 * The conjugate Gibbs update of a vector or a matrix, from the statistics of the children that take
 * it as a parameter.
 */
public final class ArrayConjugateUpdate implements SiteUpdate {
  private final Walker walker;
  private final State state;
  private final Link link;
  private final Arena arena = new Arena();
  private final Law prior = new Law();
  private final Law posterior = new Law();
  private final SiteUpdate general;
  private double[] before = {};

  public ArrayConjugateUpdate(Walker walker, Node node, Link link) {
    this.walker = walker;
    this.link = link;
    state = walker.state;
    general = SiteUpdate.byCoordinates(walker, node, true);
  }

  @Override
  public void update(int term) {
    prior.setTo(state.distribution(term));
    if (!prior.family().conjugate(prior, link)) {
      general.update(term);
      return;
    }
    int slot = walker.terms.slot(term);
    arena.release(0);
    double[] old = arena.doubles(walker.terms.size(term));
    double[] sums = arena.doubles(link.rank() == 2 ? old.length + 1 : old.length);
    System.arraycopy(state.values, slot, old, 0, old.length);
    walker.blanket.of(term);
    try {
      summarize(slot, old, sums);
      prior.family().update(prior, sums, posterior);
      state.draw(term, posterior, walker.rng);
    } catch (RuntimeException e) {
      throw walker.terms.failure(term, e);
    }
    if (state.temperature() != null && !Baseline.representable(state, term, posterior)) {
      state.set(slot, old);
    }
    walker.blanket.derive();
  }

  /** A child uses this value just if changing one of its entries changes the child. */
  private void summarize(int slot, double[] old, double[] sums) {
    boolean simplex = link.rank() == 1;
    int probed = 0;
    for (int k = 0; simplex && k < old.length; k++) {
      probed = old[k] < old[probed] ? k : probed;
    }
    IntList children = walker.blanket.densities;
    before = before.length >= children.size() ? before : new double[2 * children.size()];
    for (int k = 1; k < children.size(); k++) {
      before[k] = state.distribution(children.get(k)).linked(link, probed);
    }
    // A power of 4 changes no digit of a matrix's factor, so it stays positive definite.
    double factor = old[0] > 1 ? 0.25 : 4;
    for (int k = 0; k < old.length; k++) {
      state.set(slot + k, simplex ? (old[k] + (k == probed ? 1 : 0)) / 2 : old[k] * factor);
    }
    walker.blanket.derive();
    for (int k = 1; k < children.size(); k++) {
      int child = children.get(k);
      Law law = state.distribution(child);
      if (law.linked(link, probed) != before[k]) {
        law.family()
            .addStatistics(law, state.values, walker.terms.slot(child), state.power(child), sums);
      }
    }
  }
}
