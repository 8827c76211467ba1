package dev.fermiac.internal.gradient;

import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.state.Interval;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.state.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Tape;
import dev.fermiac.spi.family.DirichletFamily;
import dev.fermiac.spi.family.Law;

/** Maps unbounded coordinates to a variable's support, and back. */
final class Transforms {
  private final Recorder recorder;
  private final State state;
  private final Tape tape;

  /** What the log Jacobian is multiplied by: 1, or 0 to leave it out. */
  double jacobian = 1;

  Transforms(Recorder recorder, State state) {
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
    int lowerShadow =
        above ? (int) recorder.shadows.values[slot - 1] : recorder.lawShadow().lower();
    double upper = upper(term, law);
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum +=
          placeScalar(
              slot + k,
              position[first + k],
              first + k + 1,
              lower,
              lowerShadow,
              upper,
              upper == law.upper() ? recorder.lawShadow().upper() : 0);
    }
    return sum;
  }

  private double placeScalar(
      int slot,
      double t,
      int shadow,
      double lower,
      int lowerShadow,
      double upper,
      int upperShadow) {
    boolean hasLower = Double.isFinite(lower);
    boolean hasUpper = Double.isFinite(upper);
    double x = Interval.fromLine(t, lower, upper);
    if (!(x > lower && x < upper)) {
      return Double.NEGATIVE_INFINITY;
    }
    if (!hasLower && !hasUpper) {
      recorder.set(slot, x, shadow);
      return 0;
    }
    boolean both = hasLower && hasUpper;
    double share = both ? Functions.logistic(t) : hasLower ? 0 : 1;
    double width = upper - lower;
    tape.add(shadow, both ? width * share * (1 - share) : hasLower ? Math.exp(t) : -Math.exp(t));
    tape.add(lowerShadow, 1 - share);
    tape.add(upperShadow, share);
    recorder.set(slot, x, tape.close());
    tape.seed(shadow, jacobian * (both ? 1 - 2 * share : 1));
    if (both) {
      tape.seed(lowerShadow, -jacobian / width);
      tape.seed(upperShadow, jacobian / width);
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
    int totalShadow = tape.close();
    double sum = 0;
    for (int k = 0; k < size; k++) {
      double logShare = (k < size - 1 ? position[first + k] : 0) - logTotal;
      double share = Math.exp(logShare);
      int own = k < size - 1 ? first + k + 1 : 0;
      tape.add(own, share);
      tape.add(totalShadow, -share);
      recorder.set(slot + k, share, tape.close());
      tape.seed(own, jacobian);
      sum += share > 0 ? jacobian * logShare : Double.NEGATIVE_INFINITY;
    }
    tape.seed(totalShadow, -jacobian * size);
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
