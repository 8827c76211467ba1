package dev.fermiac.internal.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.state.State;
import java.util.Arrays;

/**
 * Draws the coefficients of a linear-Gaussian model together, from their joint normal conditional.
 */
public final class LinearBlock implements Runnable {
  /** A pivot that has lost all but this share of its size is rounding noise. */
  private static final double SINGULAR = 1e-14;

  private final Walker walker;
  private final State state;
  private final LinearSystem system;
  private final double[] residuals;
  private final double[] moved;
  private final double[] scales;

  /** By row: the slope of its residual in each of its term's members. */
  private final double[][] slopes;

  /** By coefficient and by its term: its place among that term's members. */
  private final int[][] places;

  /** The envelope of the precision matrix, and then of its Cholesky factor. */
  private final double[][] lower;

  private final double[] shift;
  private boolean probed;

  public LinearBlock(Walker walker, LinearSystem system) {
    this.walker = walker;
    this.system = system;
    state = walker.state;
    int rows = system.firstRows[system.terms.length];
    residuals = new double[rows];
    moved = new double[rows];
    scales = new double[system.terms.length];
    slopes = new double[rows][];
    for (int k = 0; k < scales.length; k++) {
      for (int row = system.firstRows[k]; row < system.firstRows[k + 1]; row++) {
        slopes[row] = new double[system.membersOf[k].length];
      }
    }
    places = new int[system.size()][];
    Arrays.setAll(
        places,
        j ->
            Arrays.stream(system.termsOf[j])
                .map(k -> Arrays.binarySearch(system.membersOf[k], j))
                .toArray());
    lower = new double[system.size()][];
    Arrays.setAll(lower, i -> new double[i - system.firstColumns[i] + 1]);
    shift = new double[system.size()];
  }

  @Override
  public void run() {
    for (int k = 0; k < scales.length; k++) {
      scales[k] = Residuals.load(state, system.terms[k], residuals, system.firstRows[k]);
    }
    for (int j = 0; j < shift.length; j++) {
      if (!probed || !system.steady[j]) {
        probe(j);
      }
    }
    // Slopes found far from the posterior carry the rounding of large residuals, so they are found
    // again.
    probed = !walker.probesAgain;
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

  private void probe(int j) {
    int slot = system.slots[j];
    double x = state.values[slot];
    double step = Residuals.step(x);
    state.set(slot, x + step);
    derive(system.derivedOf[j]);
    for (int position = 0; position < places[j].length; position++) {
      int k = system.termsOf[j][position];
      Residuals.load(state, system.terms[k], moved, system.firstRows[k]);
      for (int row = system.firstRows[k]; row < system.firstRows[k + 1]; row++) {
        slopes[row][places[j][position]] = (moved[row] - residuals[row]) / step;
      }
    }
    state.set(slot, x);
    derive(system.derivedOf[j]);
  }

  private void accumulate() {
    for (double[] row : lower) {
      Arrays.fill(row, 0);
    }
    Arrays.fill(shift, 0);
    for (int k = 0; k < scales.length; k++) {
      int[] members = system.membersOf[k];
      double precision = scales[k] * scales[k];
      for (int row = system.firstRows[k]; row < system.firstRows[k + 1]; row++) {
        double[] slope = slopes[row];
        for (int m = 0; m < members.length; m++) {
          double weighted = slope[m] * precision;
          double[] target = lower[members[m]];
          int first = system.firstColumns[members[m]];
          shift[members[m]] -= weighted * residuals[row];
          for (int other = 0; other <= m; other++) {
            target[members[other] - first] += weighted * slope[other];
          }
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
