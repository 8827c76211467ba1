package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;

/**
 * Moves counts whose sum is fixed: by slice sampling or a random walk between each count and
 * another, and then by a proposal from their own distribution, which crosses impossible values.
 */
final class CountsUpdate extends UnivariateSampler implements SiteUpdate {
  private final State state;
  private final boolean slicing;
  private final Arena arena = new Arena();
  private final Law prior = new Law();
  private int slot;
  private int partner;
  private double pair;

  CountsUpdate(Walker walker, Node node, boolean slicing) {
    super(walker, node);
    this.slicing = slicing;
    state = walker.state;
  }

  @Override
  public void update(int term) {
    int first = walker.terms.slot(term);
    int size = walker.terms.size(term);
    if (size == 1 || !state.exists(term)) {
      return;
    }
    walker.blanket.of(term);
    for (slot = first; slot < first + size; slot++) {
      partner = first + (slot - first + 1 + walker.rng.nextInt(size - 1)) % size;
      pair = state.values[slot] + state.values[partner];
      // A count is the floor of a real number that is uniform within each step.
      place(move(slot, state.values[slot] + 0.999_999 * walker.rng.uniform(), slicing));
    }
    if (!walker.followsCollapsed(term)) {
      proposeAfresh(term, first, size);
    }
    walker.settle();
  }

  private void proposeAfresh(int term, int first, int size) {
    arena.release(0);
    double[] old = arena.doubles(size);
    System.arraycopy(state.values, first, old, 0, size);
    prior.setTo(state.distribution(term));
    double level =
        walker.logDensity(false) - prior.logDensity(old) + Math.log(walker.rng.uniform());
    state.draw(term, prior, walker.rng);
    if (!(walker.logDensity(false) - prior.logDensity(state.vector(term)) > level)) {
      state.set(first, old);
    }
  }

  private boolean place(double t) {
    double count = Math.floor(t);
    boolean inside = count >= 0 && count <= pair;
    if (inside) {
      state.set(slot, count);
      state.set(partner, pair - count);
    }
    return inside;
  }

  @Override
  double logDensity(double t) {
    return place(t) ? walker.logDensity(false) : Double.NEGATIVE_INFINITY;
  }
}
