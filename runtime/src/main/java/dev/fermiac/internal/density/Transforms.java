package dev.fermiac.internal.density;

import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.eval.state.Interval;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Law;

/** Maps unbounded coordinates to a variable's support, and back. */
final class Transforms {
  private final TapeRecorder recorder;
  private final State state;
  private final Tape tape;

  /** What the log Jacobian is multiplied by: 1, or 0 to leave it out. */
  double jacobian = 1;

  Transforms(TapeRecorder recorder, State state) {
    this.recorder = recorder;
    this.state = state;
    tape = recorder.tape;
  }

  /** Returns a variable's number of coordinates. */
  static int dimension(State state, int term) {
    return state.terms.size(term)
        - (state.distribution(term).family() == DirichletFamily.INSTANCE ? 1 : 0);
  }

  /** An ordered element lies above the one before it. */
  private boolean followsPrevious(int term, Law law) {
    return state.terms.node(term).increasing()
        && state.terms.element(term) > 0
        && state.values[state.terms.slot(term) - 1] > law.lower();
  }

  /** An ordered element also lies below the next one that is known. Returns that, or infinity. */
  static double ceiling(Terms terms, int term) {
    Node node = terms.node(term);
    for (int later = term + 1; node.increasing() && later < terms.end(node); later++) {
      if (!terms.latent(later)) {
        return terms.evidence.value(terms.slot(later));
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private double upper(int term, Law law) {
    return Math.min(law.upper(), ceiling(state.terms, term));
  }

  /** Sets a variable from its coordinates, seeds the log Jacobian, and returns that. */
  double place(int term, Law law, double[] position, int first) {
    int slot = state.terms.slot(term);
    int size = state.terms.size(term);
    if (law.family() == DirichletFamily.INSTANCE) {
      return placeSimplex(slot, size, position, first);
    }
    boolean above = followsPrevious(term, law);
    double lower = above ? state.values[slot - 1] : law.lower();
    int lowerIndex =
        above ? (int) recorder.tapeIndices.values[slot - 1] : recorder.lawTapeIndices().lower();
    double upper = upper(term, law);
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum +=
          placeScalar(
              slot + k,
              position[first + k],
              first + k + 1,
              lower,
              lowerIndex,
              upper,
              upper == law.upper() ? recorder.lawTapeIndices().upper() : 0);
    }
    return sum;
  }

  private double placeScalar(
      int slot,
      double t,
      int tapeIndex,
      double lower,
      int lowerIndex,
      double upper,
      int upperIndex) {
    boolean hasLower = Double.isFinite(lower);
    boolean hasUpper = Double.isFinite(upper);
    double x = Interval.fromLine(t, lower, upper);
    if (!(x > lower && x < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (!hasLower && !hasUpper) {
      recorder.set(slot, x, tapeIndex);
      return 0;
    }
    boolean both = hasLower && hasUpper;
    double share = both ? Functions.logistic(t) : hasLower ? 0 : 1;
    double width = upper - lower;
    tape.add(tapeIndex, both ? width * share * (1 - share) : hasLower ? Math.exp(t) : -Math.exp(t));
    tape.add(lowerIndex, 1 - share);
    tape.add(upperIndex, share);
    recorder.set(slot, x, tape.close());
    tape.seed(tapeIndex, jacobian * (both ? 1 - 2 * share : 1));
    if (both) {
      tape.seed(lowerIndex, -jacobian / width);
      tape.seed(upperIndex, jacobian / width);
    }
    return jacobian * (Interval.logJacobian(t, lower, upper) + (both ? Math.log(width) : 0));
  }

  /**
   * The softmax of the coordinates and a last zero, whose Jacobian is the product of the shares.
   */
  private double placeSimplex(int slot, int size, double[] position, int first) {
    double logTotal = 0;
    for (int k = 0; k < size - 1; k++) {
      logTotal = Functions.logSumExp(logTotal, position[first + k]);
    }
    for (int k = 0; k < size - 1; k++) {
      tape.add(first + k + 1, Math.exp(position[first + k] - logTotal));
    }
    int totalIndex = tape.close();
    double sum = 0;
    for (int k = 0; k < size; k++) {
      double logShare = (k < size - 1 ? position[first + k] : 0) - logTotal;
      double share = Math.exp(logShare);
      int own = k < size - 1 ? first + k + 1 : 0;
      tape.add(own, share);
      tape.add(totalIndex, -share);
      recorder.set(slot + k, share, tape.close());
      tape.seed(own, jacobian);
      sum += share > 0 ? jacobian * logShare : Double.NEGATIVE_INFINITY;
    }
    tape.seed(totalIndex, -jacobian * size);
    return sum;
  }

  /** Sets a variable from its coordinates, and records nothing that matters. */
  void write(int term, double[] position, int first) {
    Law law = state.distribution(term);
    int slot = state.terms.slot(term);
    int size = state.terms.size(term);
    if (law.family() == DirichletFamily.INSTANCE) {
      tape.clear(position.length);
      placeSimplex(slot, size, position, first);
      return;
    }
    double lower = followsPrevious(term, law) ? state.values[slot - 1] : law.lower();
    for (int k = 0; k < size; k++) {
      state.set(slot + k, Interval.fromLine(position[first + k], lower, upper(term, law)));
    }
  }

  /** Writes the coordinates of a variable's current value. */
  void read(int term, double[] position, int first) {
    Law law = state.distribution(term);
    int slot = state.terms.slot(term);
    int size = state.terms.size(term);
    boolean simplex = law.family() == DirichletFamily.INSTANCE;
    double lower = followsPrevious(term, law) ? state.values[slot - 1] : law.lower();
    for (int k = 0; k < (simplex ? size - 1 : size); k++) {
      double x = state.values[slot + k];
      position[first + k] =
          simplex
              ? Math.log(x) - Math.log(state.values[slot + size - 1])
              : Interval.toLine(x, lower, upper(term, law));
    }
  }
}
