package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Updates a real variable that has a mass at a bound, as a censored one does: by
 * Metropolis-Hastings jumps to and from the bounds, and by another update between them.
 */
public final class AtomUpdate implements SiteUpdate {
  /**
   * A jump off a bound has a length whose log is uniform, so that it suits a posterior of any
   * width.
   */
  private static final double LEAST_LOG_LENGTH = -22;

  private static final double LOG_LENGTHS = 28;

  private final Walker walker;
  private final State state;
  private final SiteUpdate interior;
  private final int first;

  /** By element, the bounds that it had before, or NaN. */
  private final double[] lowers;

  private final double[] uppers;

  /** The elements that have ever had an atom. */
  private final BitSet censored = new BitSet();

  public AtomUpdate(Walker walker, Node node, SiteUpdate interior) {
    this.walker = walker;
    this.interior = interior;
    state = walker.state;
    first = walker.terms.first(node);
    lowers = new double[walker.terms.end(node) - first];
    Arrays.fill(lowers, Double.NaN);
    uppers = lowers.clone();
  }

  @Override
  public void update(int term) {
    if (!state.exists(term)) {
      return;
    }
    Law law = state.distribution(term);
    double lower = law.lower();
    double upper = law.upper();
    if (law.family().hasAtoms()) {
      censored.set(term - first);
    }
    requireFixed(term, lower, upper);
    int slot = walker.terms.slot(term);
    if (law.family().hasAtoms()) {
      walker.blanket.of(term);
      proposeFromPrior(term, slot);
      jump(term, slot, lower, upper, false);
      jump(term, slot, lower, upper, true);
      walker.settle();
    }
    if (state.values[slot] > lower && state.values[slot] < upper) {
      interior.update(term);
    }
  }

  /** A value at a bound that moves would have to move with it, which no update of a parent does. */
  private void requireFixed(int term, double lower, double upper) {
    int element = term - first;
    if (censored.get(element)
        && !walker.firstSweep
        && !Double.isNaN(lowers[element])
        && (lowers[element] != lower || uppers[element] != upper)) {
      throw new InferenceException(
          walker.terms.layout.name(walker.terms.slot(term))
              + " is censored and not observed, and its bounds follow another unknown, which chains cannot handle."
              + " Leave it uncensored, and apply Math.min and Math.max to it in a @Derived method");
    }
    lowers[element] = lower;
    uppers[element] = upper;
  }

  private void proposeFromPrior(int term, int slot) {
    double x = state.values[slot];
    double level = walker.logDensity(false) + Math.log(walker.rng.uniform());
    Law law = state.distribution(term);
    double y = law.draw(walker.rng);
    attempt(slot, x, y, level + law.logDensity(y) - law.logDensity(x));
  }

  /** Proposes one bound from within, or a value within from that bound. */
  private void jump(int term, int slot, double lower, double upper, boolean atUpper) {
    double bound = atUpper ? upper : lower;
    double x = state.values[slot];
    double unit = Math.max(1, Math.abs(bound));
    boolean leaving = x == bound;
    double within =
        leaving
            ? bound
                + (atUpper ? -unit : unit)
                    * Math.exp(LEAST_LOG_LENGTH + LOG_LENGTHS * walker.rng.uniform())
            : x;
    double logLength = Math.log(Math.abs(within - bound) / unit);
    if (!(within > lower
        && within < upper
        && logLength >= LEAST_LOG_LENGTH
        && logLength <= LEAST_LOG_LENGTH + LOG_LENGTHS)) {
      return;
    }
    Law law = state.distribution(term);
    double logMass = atUpper ? law.logSurvival(Math.nextDown(bound)) : law.logCdf(bound);
    // Where the support merely ends, the bound has a density and no mass.
    if (!(Math.abs(logMass - law.logDensity(bound)) < 1e-6)) {
      return;
    }
    double logChance = -Math.log(LOG_LENGTHS * unit) - logLength;
    double level = walker.logDensity(false) + Math.log(walker.rng.uniform());
    attempt(slot, x, leaving ? within : bound, leaving ? level + logChance : level - logChance);
  }

  private void attempt(int slot, double from, double to, double level) {
    state.set(slot, to);
    if (!(walker.logDensity(true) > level)) {
      state.set(slot, from);
    }
  }
}
