package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Arena;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import org.jspecify.annotations.Nullable;

/** Metropolis-Hastings from the model's own proposal, or from a uniform choice of another state. */
public final class MetropolisHastingsUpdate implements SiteUpdate {
  private final Walker walker;
  private final @Nullable Node proposal;
  private final Arena arena = new Arena();
  private double[] old = {};
  private double[] proposed = {};

  /** Takes no proposal only for a finite variable. */
  public MetropolisHastingsUpdate(Walker walker, @Nullable Node proposal) {
    this.walker = walker;
    this.proposal = proposal;
  }

  @Override
  public void update(int term) {
    State state = walker.state;
    int slot = walker.terms.slot(term);
    if (old.length != walker.terms.size(term)) {
      arena.release(0);
      old = arena.doubles(walker.terms.size(term));
      proposed = arena.doubles(old.length);
    }
    System.arraycopy(state.values, slot, old, 0, old.length);
    walker.blanket.of(term);
    double logRatio = -walker.logDensity(false);
    if (proposal == null) {
      // Staying is among the choices, or a fair coin would flip at every sweep.
      state.set(slot, walker.rng.nextInt(walker.terms.node(term).states().size()));
    } else {
      logRatio -= propose(proposal, term, true);
    }
    double after = walker.logDensity(walker.terms.node(term).kind() == Kind.REAL);
    if (walker.overflow.met(after)) {
      walker.overflow.examine(old.length, k -> slot + k, old);
    }
    if (after > Double.NEGATIVE_INFINITY && proposal != null) {
      logRatio += propose(proposal, term, false);
    }
    if (!(Math.log(walker.rng.uniform()) < logRatio + after)) {
      state.set(slot, old);
    }
    walker.settle();
  }

  /** Moves forward, or looks back, and returns the log density of that step. */
  private double propose(Node source, int term, boolean forward) {
    Terms terms = walker.terms;
    int element = terms.layout.matchingElement(terms.node(term), terms.element(term), source);
    try {
      Law law = walker.state.distribution(source, element);
      if (forward) {
        walker.state.draw(term, law, walker.rng);
        System.arraycopy(walker.state.values, terms.slot(term), proposed, 0, proposed.length);
      }
      double[] x = forward ? proposed : old;
      return (source.valueRank() > 0
              ? KernelChecks.logDensity(law, x)
              : KernelChecks.logDensity(law, x[0]))
          - law.logMass();
    } catch (RuntimeException e) {
      throw ModelErrors.in(terms.layout.name(source, element), e);
    }
  }
}
