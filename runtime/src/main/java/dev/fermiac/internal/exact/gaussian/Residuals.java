package dev.fermiac.internal.exact.gaussian;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.eval.state.Temperature;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.VectorFamily;
import java.util.Arrays;

/**
 * Some normal terms as residuals, one row for each of their slots. A residual is affine in any
 * variable that its mean is affine in.
 */
public final class Residuals {
  /** Shorter runs of one node's elements are not worth the kernel's loop. */
  private static final int SHORTEST_RUN = 4;

  /** Value minus mean, whitened for a vector. */
  public double[] values = {};

  /**
   * What to divide each by. It is infinite where the term is not normal, in which case no variable
   * of interest appears in it.
   */
  public double[] sds = {};

  /** The power to which tempering raises each. */
  public double[] powers = {};

  public int rows;

  private final State state;
  private final Terms terms;

  /** The terms in runs, as pairs: the first, and the number. */
  private final IntList runs = new IntList();

  public Residuals(State state) {
    this.state = state;
    terms = state.terms;
  }

  /** Takes the terms from a position of a list on. */
  public void select(IntList chosen, int from) {
    runs.clear();
    rows = 0;
    for (int k = from, length; k < chosen.size(); k += length) {
      int first = chosen.get(k);
      Node node = terms.node(first);
      int most =
          node.support().hasRows() ? Math.min(chosen.size() - k, terms.end(node) - first) : 1;
      length = 1;
      while (length < most && chosen.get(k + length) == first + length) {
        length++;
      }
      runs.add(first);
      runs.add(length);
      rows += length * terms.size(first);
    }
    if (values.length < rows) {
      values = new double[2 * rows];
      sds = new double[2 * rows];
    }
    if (powers.length < rows) {
      powers = new double[2 * rows];
      Arrays.fill(powers, 1);
    }
  }

  public void load() {
    for (int k = 0, at = 0; k < runs.size(); k += 2) {
      int first = runs.get(k);
      int length = runs.get(k + 1);
      boolean done = length >= SHORTEST_RUN && loadRun(first, length, at);
      for (int i = 0; i < length && !done; i++) {
        loadOne(first + i, at + i);
      }
      Temperature temperature = state.temperature();
      if (temperature != null) {
        temperature.powers(first, length, terms.size(first), powers, at);
      }
      at += length * terms.size(first);
    }
  }

  /** Returns false if anything is amiss, for one term at a time to say what. */
  private boolean loadRun(int first, int length, int at) {
    try {
      state.rows(first, length, values, sds, at);
    } catch (RuntimeException e) {
      return false;
    }
    double[] observed = state.values;
    int shift = terms.slot(first) - at;
    for (int row = at; row < at + length; row++) {
      double residual = observed[row + shift] - values[row];
      if (!(Math.abs(residual) <= Double.MAX_VALUE
          && sds[row] > 0
          && sds[row] <= Double.MAX_VALUE)) {
        return false;
      }
      values[row] = residual;
    }
    return true;
  }

  private void loadOne(int term, int at) {
    Law law;
    try {
      law = state.distribution(term);
    } catch (RuntimeException e) {
      throw terms.failure(term, e);
    }
    if (law.family().gaussian() && terms.node(term).valueRank() == 0) {
      values[at] = state.values[terms.slot(term)] - law.entry(0);
      sds[at] = law.entry(1);
      return;
    }
    Temperature temperature = state.temperature();
    if (temperature != null && law.logMass() == Double.POSITIVE_INFINITY && terms.latent(term)) {
      // The normal that stands in for a flat prior, which fades as beta rises.
      values[at] = state.values[terms.slot(term)] - temperature.baseline.centre(terms.slot(term));
      sds[at] = temperature.baseline.spread(terms.slot(term)) / Math.sqrt(1 - temperature.beta);
      return;
    }
    boolean vector = law.family().gaussian();
    double[] white = vector ? ((VectorFamily) law.family()).whiten(law, state.vector(term)) : null;
    for (int k = 0; k < terms.size(term); k++) {
      values[at + k] = white == null ? 0 : white[k];
      sds[at + k] = vector ? 1 : Double.POSITIVE_INFINITY;
    }
  }

  /** Trades the loaded rows for another's, so that two evaluations can be compared. */
  public void swapRows(Residuals other) {
    double[] otherValues =
        other.values.length >= values.length ? other.values : new double[values.length];
    double[] otherSds = other.sds.length >= sds.length ? other.sds : new double[sds.length];
    other.values = values;
    other.sds = sds;
    values = otherValues;
    sds = otherSds;
  }
}
