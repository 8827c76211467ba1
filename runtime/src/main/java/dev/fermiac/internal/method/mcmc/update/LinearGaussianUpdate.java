package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.gaussian.LinearSystem;
import dev.fermiac.internal.exact.gaussian.Residuals;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.math.column.Loops;
import java.util.Arrays;

/**
 * Draws the coefficients of a linear-Gaussian model together, from their joint normal conditional.
 */
public final class LinearGaussianUpdate implements Runnable {
  /** A pivot that has lost all but this share of its size is rounding noise. */
  private static final double SINGULAR = 1e-14;

  private final Walker walker;
  private final State state;
  private final LinearSystem system;
  private final Residuals residuals;
  private final Residuals[] probes;

  /** By run, by member, and by row of the run: the coefficient of the residual. */
  private final double[][][] coefficients;

  /** The envelope of the precision matrix, and then of its Cholesky factor. */
  private final double[][] lower;

  private final double[] shift;
  private final double[] saved;
  private final double[] precisions;
  private final double[] weighted;

  public LinearGaussianUpdate(Walker walker, LinearSystem system) {
    this.walker = walker;
    this.system = system;
    state = walker.state;
    residuals = residualsOf(system.terms);
    probes =
        system.probes.stream().map(probe -> residualsOf(probe.terms())).toArray(Residuals[]::new);
    coefficients = new double[system.runStarts.length - 1][][];
    Arrays.setAll(
        coefficients,
        run ->
            new double[system.runMembers[run].length]
                [system.runStarts[run + 1] - system.runStarts[run]]);
    lower = new double[system.size()][];
    Arrays.setAll(lower, i -> new double[i - system.firstColumns[i] + 1]);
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

  @Override
  public void run() {
    residuals.load();
    // Slopes found far from the posterior carry the rounding of large residuals, so they are found
    // again.
    for (int k = 0; k < probes.length; k++) {
      if (walker.probesAgain || !system.probes.get(k).steady()) {
        probe(system.probes.get(k), probes[k]);
      }
    }
    accumulate();
    factor();
    for (int i = shift.length - 1; i >= 0; i--) {
      shift[i] += walker.rng.normal();
    }
    for (int i = shift.length - 1; i >= 0; i--) {
      double[] row = lower[i];
      shift[i] /= row[row.length - 1];
      for (int j = system.firstColumns[i]; j < i; j++) {
        shift[j] -= row[j - system.firstColumns[i]] * shift[i];
      }
      state.set(system.slots[i], state.values[system.slots[i]] + shift[i]);
    }
    derive(system.derived);
  }

  private void derive(int[] derived) {
    for (int term : derived) {
      state.simulate(term, walker.rng);
    }
  }

  /**
   * Moves coefficients that share no term all at once, and reads each one's coefficients off its
   * own rows.
   */
  private void probe(LinearSystem.Probe probe, Residuals moved) {
    for (int j : probe.members()) {
      saved[j] = state.values[system.slots[j]];
      state.set(system.slots[j], saved[j] + Residuals.step(saved[j]));
    }
    derive(probe.derived());
    moved.load();
    int[] places = probe.places();
    for (int k = 0, at = 0; k < places.length; k += 2) {
      int run = places[k];
      double perStep = 1 / Residuals.step(saved[system.runMembers[run][places[k + 1]]]);
      double[] coefficient = coefficients[run][places[k + 1]];
      for (int row = 0, start = system.runStarts[run]; row < coefficient.length; row++) {
        coefficient[row] = (moved.values[at++] - residuals.values[start + row]) * perStep;
      }
    }
    for (int j : probe.members()) {
      state.set(system.slots[j], saved[j]);
    }
    derive(probe.derived());
  }

  private void accumulate() {
    for (double[] row : lower) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(shift, 0);
    double[] sds = residuals.sds;
    for (int row = 0; row < precisions.length; row++) {
      precisions[row] = residuals.powers[row] / (sds[row] * sds[row]);
    }
    for (int run = 0; run < coefficients.length; run++) {
      int[] members = system.runMembers[run];
      int start = system.runStarts[run];
      for (int m = 0; m < members.length; m++) {
        double[] coefficient = coefficients[run][m];
        double sum = 0;
        for (int row = 0; row < coefficient.length; row++) {
          weighted[row] = coefficient[row] * precisions[start + row];
          sum += weighted[row] * residuals.values[start + row];
        }
        shift[members[m]] -= sum;
        double[] target = lower[members[m]];
        for (int other = 0; other <= m; other++) {
          target[members[other] - system.firstColumns[members[m]]] +=
              Loops.dot(weighted, coefficients[run][other], 0, coefficients[run][other].length);
        }
      }
    }
  }

  /** Factors the precision as L Lᵀ, and solves L y = shift along the way. */
  private void factor() {
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      int first = system.firstColumns[i];
      for (int j = first; j <= i; j++) {
        double[] above = lower[j];
        int firstAbove = system.firstColumns[j];
        double sum = row[j - first];
        for (int k = Math.max(first, firstAbove); k < j; k++) {
          sum -= row[k - first] * above[k - firstAbove];
        }
        if (j == i && !(sum > SINGULAR * row[j - first] && sum < Double.POSITIVE_INFINITY)) {
          throw new InferenceException(
              "Neither the data nor the priors determine "
                  + walker.terms.layout.name(system.slots[i])
                  + ": it has no effect, or others can make up for it. Give it a narrower prior, or remove or centre a predictor");
        }
        row[j - first] = j == i ? Math.sqrt(sum) : sum / above[j - firstAbove];
        shift[i] = j == i ? shift[i] / row[j - first] : shift[i] - row[j - first] * shift[j];
      }
    }
  }
}
