package dev.fermiac.internal.density;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.transform.Transform;
import java.util.stream.IntStream;

/**
 * Maps an unconstrained vector to some continuous variables, each within the bounds that its
 * parents give it. It reaches every possible state.
 */
public final class ConditionalCoordinates {
  private final State state;
  private final Terms terms;

  /** The variables and the derived values between them, in order. */
  private final int[] ordered;

  /**
   * For each of those, its first coordinate, or -1 if it is derived. And then the number of
   * coordinates.
   */
  private final int[] firsts;

  ConditionalCoordinates(State state, int[] ordered, int[] firsts) {
    this.state = state;
    this.ordered = ordered;
    this.firsts = firsts;
    terms = state.terms;
  }

  /** Maps to the continuous variables among the first terms of a state of positive density. */
  public static ConditionalCoordinates ofTermsBefore(State state, int end) {
    Terms terms = state.terms;
    int[] ordered =
        IntStream.range(0, end)
            .filter(
                term ->
                    terms.derives(term)
                        || (terms.latent(term) && terms.node(term).kind() == Kind.REAL))
            .toArray();
    return new ConditionalCoordinates(state, ordered, number(state, ordered));
  }

  /** Numbers the coordinates of some variables and derived values, as {@link #firsts} has them. */
  static int[] number(State pilot, int[] ordered) {
    int[] firsts = new int[ordered.length + 1];
    int next = 0;
    for (int k = 0; k < ordered.length; k++) {
      boolean derived = pilot.terms.derives(ordered[k]);
      firsts[k] = derived ? -1 : next;
      next +=
          derived
              ? 0
              : pilot
                  .distribution(ordered[k])
                  .family()
                  .transform()
                  .dimension(pilot.terms.size(ordered[k]));
    }
    firsts[ordered.length] = next;
    return firsts;
  }

  /** Returns whether a term is an ordered element that lies above the one before it. */
  static boolean followsAnother(Terms terms, int term) {
    return terms.node(term).increasing() && terms.element(term) > 0;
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

  private double lower(int term, Law law) {
    return followsAnother(terms, term)
        ? Math.max(law.lower(), state.values[terms.slot(term) - 1])
        : law.lower();
  }

  private double upper(int term, Law law) {
    return Math.min(law.upper(), ceiling(terms, term));
  }

  public int dimension() {
    return firsts[ordered.length];
  }

  /** Writes the position of the current state. */
  public void read(double[] position) {
    for (int k = 0; k < ordered.length; k++) {
      int term = ordered[k];
      if (firsts[k] >= 0) {
        Law law = state.distribution(term);
        law.family()
            .transform()
            .unconstrain(
                state.values,
                terms.slot(term),
                terms.size(term),
                position,
                firsts[k],
                lower(term, law),
                upper(term, law));
      }
    }
  }

  /**
   * Sets the variables and what follows them, and returns the log Jacobian, or negative infinity.
   */
  public double place(double[] position) {
    return place(position, true);
  }

  /** Moves the state to a position of positive density. */
  void settle(double[] position) {
    place(position, false);
  }

  private double place(double[] position, boolean withJacobian) {
    double total = 0;
    for (int k = 0; k < ordered.length && total > Double.NEGATIVE_INFINITY; k++) {
      try {
        if (firsts[k] < 0) {
          state.derive(ordered[k]);
        } else {
          total += place(ordered[k], position, firsts[k], withJacobian);
        }
      } catch (RuntimeException e) {
        throw terms.failure(ordered[k], e);
      }
    }
    return total;
  }

  private double place(int term, double[] position, int first, boolean withJacobian) {
    Law law = state.distribution(term);
    Transform transform = law.family().transform();
    int slot = terms.slot(term);
    int size = terms.size(term);
    double lower = lower(term, law);
    double upper = upper(term, law);
    boolean inside = transform.constrain(position, first, state.values, slot, size, lower, upper);
    state.changed(slot, size);
    return !withJacobian
        ? 0
        : inside
            ? transform.logJacobian(position, first, size, lower, upper)
            : Double.NEGATIVE_INFINITY;
  }
}
