package dev.fermiac.internal.method.mcmc.tempering;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.state.Baseline;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Terms;
import java.util.stream.IntStream;

/** Draws a tempered walker's state afresh from its baseline, and finds the energy of any state. */
public final class PriorDraws {
  private static final int PILOT_DRAWS = 100;

  private final int[] open;

  public PriorDraws(ChainSetup setup) {
    Terms terms = setup.terms;
    open =
        IntStream.range(0, terms.count())
            .filter(
                term -> setup.readers.active(term) && (terms.latent(term) || terms.derives(term)))
            .toArray();
  }

  /** Returns the new state's energy, which is negative infinity if the evidence rules it out. */
  public double draw(Walker walker) {
    State state = walker.state;
    Baseline baseline = requireNonNull(state.temperature()).baseline;
    boolean failed = false;
    for (int term : open) {
      try {
        if (walker.terms.derives(term)) {
          state.derive(term);
        } else if (!baseline.draw(state, term, state.distribution(term), walker.rng)) {
          return Double.NEGATIVE_INFINITY;
        }
      } catch (RuntimeException e) {
        failed = true;
      }
    }
    // The whole density reports a failure, unless some term rules the state out.
    return failed && walker.wholeLogDensity() == Double.NEGATIVE_INFINITY
        ? Double.NEGATIVE_INFINITY
        : energy(walker);
  }

  public static double energy(Walker walker) {
    try {
      double energy = requireNonNull(walker.state.temperature()).energy();
      return energy < Double.POSITIVE_INFINITY ? energy : Double.NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      if (walker.wholeLogDensity() > Double.NEGATIVE_INFINITY) {
        throw e;
      }
      return Double.NEGATIVE_INFINITY;
    }
  }

  /**
   * Returns a beta so small that its distribution overlaps the baseline. It leaves the state as it
   * was.
   */
  public double firstBeta(Walker walker) {
    double[] saved = walker.state.values.clone();
    double[] energies =
        IntStream.range(0, PILOT_DRAWS)
            .mapToDouble(k -> draw(walker))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    walker.state.load(saved);
    // The best draws are those that a warmer distribution keeps, however bad the worst are.
    double spread =
        energies.length < 8
            ? 100
            : energies[energies.length * 7 / 8] - energies[energies.length * 3 / 8];
    return Math.max(1e-30, Math.min(0.5, 1 / spread));
  }
}
