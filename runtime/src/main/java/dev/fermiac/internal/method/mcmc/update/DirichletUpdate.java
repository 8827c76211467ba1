package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.Baseline;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Link;

/**
 * The conjugate Gibbs update of a Dirichlet variable, from the counts of the categorical children
 * that use it.
 */
public final class DirichletUpdate implements SiteUpdate {
  private final Walker walker;
  private final double[] counts;
  private final double[] old;
  private final Law prior = new Law();
  private final Law posterior = new Law();
  private final CoordinateUpdate general;
  private double[] before = {};

  public DirichletUpdate(Walker walker, Node node) {
    this.walker = walker;
    counts = new double[walker.terms.layout.valueSize(node)];
    old = new double[counts.length];
    general = new CoordinateUpdate(walker, node, true);
  }

  @Override
  public void update(int term) {
    State state = walker.state;
    prior.setTo(state.distribution(term));
    if (!prior.family().conjugate(prior, Link.PROBABILITIES)) {
      general.update(term);
      return;
    }
    int slot = walker.terms.slot(term);
    int least = 0;
    for (int k = 0; k < counts.length; k++) {
      counts[k] = 0;
      least = state.values[slot + k] < state.values[slot + least] ? k : least;
    }
    System.arraycopy(state.values, slot, old, 0, old.length);
    walker.blanket.of(term);
    IntList children = walker.blanket.densities;
    before = before.length >= children.size() ? before : new double[2 * children.size()];
    for (int k = 1; k < children.size(); k++) {
      before[k] = state.distribution(children.get(k)).linked(Link.PROBABILITIES, least);
    }
    // A child uses this vector just if raising one of its entries changes the child.
    for (int k = 0; k < counts.length; k++) {
      state.set(slot + k, (state.values[slot + k] + (k == least ? 1 : 0)) / 2);
    }
    walker.blanket.derive();
    for (int k = 1; k < children.size(); k++) {
      int child = children.get(k);
      Law law = state.distribution(child);
      if (law.linked(Link.PROBABILITIES, least) != before[k]) {
        law.family()
            .addStatistics(law, state.values, walker.terms.slot(child), state.power(child), counts);
      }
    }
    prior.family().update(prior, counts, posterior);
    state.draw(term, posterior, walker.rng);
    if (state.temperature() != null && !Baseline.representable(state, term, posterior)) {
      state.set(slot, old);
    }
    walker.blanket.derive();
  }
}
