package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.transform.IntervalTransform;

/**
 * Slice sampling or random-walk Metropolis on a number, or on each coordinate of a vector, using
 * nothing but the blanket's density.
 */
public final class CoordinateUpdate extends UnivariateSampler implements SiteUpdate {
  private final State state;
  private final boolean slicing;
  private final boolean integer;
  private int slot;
  private double lower;
  private double upper;

  /** On a simplex, the coordinate that takes up what this one gives, or else -1. */
  private int partner;

  public CoordinateUpdate(Walker walker, Node node, boolean slicing) {
    super(walker, node);
    this.slicing = slicing;
    state = walker.state;
    integer = node.kind() != Kind.REAL;
  }

  @Override
  public void update(int term) {
    walker.blanket.of(term);
    Support support = walker.support(term);
    boolean simplex = support.simplex;
    lower = support.lower;
    upper = support.upper;
    int first = walker.terms.slot(term);
    int size = walker.terms.size(term);
    for (slot = first; slot < first + size && !(simplex && size == 1); slot++) {
      partner = simplex ? first + (slot - first + 1 + walker.rng.nextInt(size - 1)) % size : -1;
      upper = simplex ? state.values[slot] + state.values[partner] : upper;
      moveCoordinate();
      if (integer) {
        proposeFarValue();
      }
    }
    walker.settle();
  }

  /** Proposes a far value, since neither a slice nor a short step crosses impossible ones. */
  private void proposeFarValue() {
    double x = state.values[slot];
    double level = logDensity(x) + Math.log(walker.rng.uniform());
    boolean accepted;
    try {
      accepted = logDensity(farFrom(x)) > level;
    } catch (InferenceException e) {
      accepted = false; // the model may fail on values that no chain would walk to
    }
    if (!accepted) {
      state.set(slot, x);
    }
  }

  /**
   * Returns any value alike, or where there is no end to them, one from 2 to 127 away. Further out,
   * a model that loops up to the value might take very long.
   */
  private double farFrom(double x) {
    Rng rng = walker.rng;
    return upper - lower < Integer.MAX_VALUE
        ? lower + rng.nextInt((int) (upper - lower) + 1)
        : x + Math.floor(Math.pow(2, 1 + 6 * rng.uniform())) * (rng.nextBoolean() ? 1 : -1);
  }

  private void moveCoordinate() {
    double x = state.values[slot];
    double rest = partner < 0 ? 0 : state.values[partner];
    // An integer is the floor of a real number that is uniform within each step.
    double from =
        integer
            ? x + 0.999_999 * walker.rng.uniform()
            : partner >= 0
                ? Math.log(x) - Math.log(rest)
                : IntervalTransform.toLine(x, lower, upper);
    if (!integer) {
      watchBounds(slot, x, lower, partner < 0 ? upper : Double.POSITIVE_INFINITY);
    }
    double to = move(slot, from, slicing);
    if (to != from) {
      place(to);
      return;
    }
    state.set(slot, x);
    if (partner >= 0) {
      state.set(partner, rest);
    }
  }

  /** Returns false if the point is outside the support, or rounds to an end of it. */
  private boolean place(double t) {
    double x = integer ? Math.floor(t) : IntervalTransform.fromLine(t, lower, upper);
    double rest = partner < 0 ? 1 : IntervalTransform.fromLine(-t, lower, upper);
    if (integer
        ? x < lower || x > upper || x != (int) x
        : !(x > lower && (x < upper || partner >= 0) && rest > 0)) {
      return false;
    }
    if (!integer
        && state.temperature() != null
        && !(IntervalTransform.representable(
                x, lower, partner < 0 ? upper : Double.POSITIVE_INFINITY)
            && rest > 1e-300)) {
      return false;
    }
    state.set(slot, x);
    if (partner >= 0) {
      state.set(partner, rest);
    }
    return true;
  }

  @Override
  double logDensity(double t) {
    return place(t)
        ? walker.logDensity(!integer)
            + (integer ? 0 : IntervalTransform.logJacobian(t, lower, upper))
        : Double.NEGATIVE_INFINITY;
  }
}
