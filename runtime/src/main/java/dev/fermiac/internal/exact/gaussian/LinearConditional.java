package dev.fermiac.internal.exact.gaussian;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.spi.algebra.Cholesky;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;

/**
 * The joint normal conditional of the coefficients of a linear-Gaussian model, in information form,
 * given the rest of a state (Rue, 2001).
 */
public final class LinearConditional {
  /** A pivot that has lost all but this share of its size is rounding noise. */
  private static final double SINGULAR = 1e-14;

  private final State state;
  private final LinearSystem system;
  private final Residuals residuals;
  private final Residuals[] probes;

  /** By run, by member, and by row of the run: the slope of the residual. */
  private final double[][][] slopes;

  private final Cholesky precision;

  private final double[] shift;
  private final double[] saved;
  private final double[] precisions;
  private final double[] weighted;

  public LinearConditional(State state, LinearSystem system) {
    this.system = system;
    this.state = state;
    residuals = residualsOf(system.terms);
    probes =
        system.probes.stream().map(probe -> residualsOf(probe.terms())).toArray(Residuals[]::new);
    slopes = new double[system.runStarts.length - 1][][];
    Arrays.setAll(
        slopes,
        run ->
            new double[system.runMembers[run].length]
                [system.runStarts[run + 1] - system.runStarts[run]]);
    precision = new Cholesky(system.firstColumns);
    shift = new double[system.size()];
    saved = new double[system.size()];
    precisions = new double[residuals.rows];
    weighted = new double[residuals.rows];
  }

  private Residuals residualsOf(int[] terms) {
    Residuals selected = new Residuals(state);
    selected.select(IntList.of(terms), 0);
    return selected;
  }

  /**
   * Draws the coefficients into the state. Takes whether to find even those slopes that never
   * change.
   */
  public void draw(Rng rng, boolean afresh) {
    residuals.load();
    for (int k = 0; k < probes.length; k++) {
      if (afresh || !system.probes.get(k).steady()) {
        probe(system.probes.get(k), probes[k]);
      }
    }
    accumulate();
    int singular = precision.factor(SINGULAR);
    if (singular >= 0) {
      throw new InferenceException(
          "Neither the data nor the priors determine "
              + state.terms.layout.name(system.slots[singular])
              + ": it has no effect, or others can make up for it. Give it a narrower prior, or remove or centre a predictor");
    }
    precision.solveLower(shift);
    for (int i = shift.length - 1; i >= 0; i--) {
      shift[i] += rng.normal();
    }
    precision.solveUpper(shift);
    for (int i = 0; i < shift.length; i++) {
      state.set(system.slots[i], state.values[system.slots[i]] + shift[i]);
    }
    derive(system.derived);
  }

  private void derive(int[] derived) {
    for (int term : derived) {
      try {
        state.derive(term);
      } catch (RuntimeException e) {
        throw state.terms.failure(term, e);
      }
    }
  }

  /**
   * Moves coefficients that share no term all at once, and reads each one's slopes off its own
   * rows.
   */
  private void probe(LinearSystem.Probe probe, Residuals moved) {
    for (int j : probe.members()) {
      saved[j] = state.values[system.slots[j]];
      state.set(system.slots[j], saved[j] + LinearProbe.step(saved[j]));
    }
    for (int term : probe.derived()) {
      LinearProbe.derive(state, term);
    }
    moved.load();
    int[] places = probe.places();
    for (int k = 0, at = 0; k < places.length; k += 2) {
      int run = places[k];
      double step = LinearProbe.step(saved[system.runMembers[run][places[k + 1]]]);
      double[] out = slopes[run][places[k + 1]];
      LinearProbe.coefficients(
          moved.values, at, residuals.values, system.runStarts[run], step, out, out.length);
      at += out.length;
    }
    for (int j : probe.members()) {
      state.set(system.slots[j], saved[j]);
    }
    derive(probe.derived());
  }

  private void accumulate() {
    precision.clear();
    Arrays.fill(shift, 0);
    double[] sds = residuals.sds;
    for (int row = 0; row < precisions.length; row++) {
      precisions[row] = residuals.powers[row] / (sds[row] * sds[row]);
    }
    for (int run = 0; run < slopes.length; run++) {
      int[] members = system.runMembers[run];
      int start = system.runStarts[run];
      for (int m = 0; m < members.length; m++) {
        double[] slope = slopes[run][m];
        double sum = 0;
        for (int row = 0; row < slope.length; row++) {
          weighted[row] = slope[row] * precisions[start + row];
          sum += weighted[row] * residuals.values[start + row];
        }
        shift[members[m]] -= sum;

        for (int other = 0; other <= m; other++) {
          precision.add(
              members[m], members[other], Loops.dot(weighted, slopes[run][other], 0, slope.length));
        }
      }
    }
  }
}
