package dev.fermiac.internal.eval.state;

import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The reference distribution of a tempering path: the priors, each normalized. An improper one is
 * replaced by a normal on the unconstrained scale. All states share it.
 */
public final class Baseline {
  static final int LONGEST_RUN = 256;
  static final double LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  /** By term: whether it is an observation or a factor. */
  final boolean[] constrains;

  /** By term: whether it is a prior that may be improper, or whose integral may change. */
  final boolean[] unnormalized;

  /** The terms in which the target differs from this by more than a constant. */
  final int[] differing;

  /**
   * For each of those, how many from it on are consecutive normal observations of one node, or else
   * 1.
   */
  final int[] runs;

  /** Whether gamma will change too, so that no table of any term holds for long. */
  public final boolean maximizing;

  final double logConstant;
  private final double[] centres;
  private final double[] spreads;

  /** Takes a state of positive density. */
  public Baseline(Readers readers, State pilot, boolean maximizing) {
    this.maximizing = maximizing;
    Terms terms = readers.terms;
    constrains = new boolean[terms.count()];
    unnormalized = new boolean[terms.count()];
    double constant = 0;
    for (int term = 0; term < terms.count(); term++) {
      Node node = terms.node(term);
      constrains[term] = terms.constrains(term);
      if (terms.latent(term) && !node.proofs().proper() && terms.program.table(node, 0) == null) {
        double logMass = pilot.distribution(term).logMass();
        unnormalized[term] =
            logMass == Double.POSITIVE_INFINITY || node.parents().anyMatch(terms.program::random);
        constant += unnormalized[term] ? 0 : logMass;
      }
    }
    logConstant = constant;
    differing =
        IntStream.range(0, terms.count())
            .filter(term -> constrains[term] || unnormalized[term])
            .toArray();
    runs = new int[differing.length];
    for (int k = runs.length - 1; k >= 0; k--) {
      int term = differing[k];
      boolean continues =
          terms.node(term).support().hasRows()
              && k + 1 < runs.length
              && differing[k + 1] == term + 1
              && terms.node(term + 1) == terms.node(term)
              && constrains[term]
              && constrains[term + 1];
      runs[k] = continues ? Math.min(LONGEST_RUN, runs[k + 1] + 1) : 1;
    }
    centres = new double[terms.layout.slots()];
    spreads = new double[centres.length];
    Arrays.fill(spreads, 10);
  }

  public boolean unnormalized(int term) {
    return unnormalized[term];
  }

  /** Sets the stand-in for an improper prior, before any state is tempered. */
  public void fit(int slot, double centre, double spread) {
    centres[slot] = centre;
    spreads[slot] = spread;
  }

  public double centre(int slot) {
    return centres[slot];
  }

  public double spread(int slot) {
    return spreads[slot];
  }

  /** Returns the log of a prior's density over this distribution's. */
  double excess(int slot, Law prior, double x) {
    double logMass = prior.logMass();
    if (logMass < Double.POSITIVE_INFINITY) {
      return logMass;
    }
    double t = IntervalTransform.toLine(x, prior.lower(), prior.upper());
    double z = (t - centres[slot]) / spreads[slot];
    return z * z / 2
        + Math.log(spreads[slot])
        + LOG_ROOT_TWO_PI
        + IntervalTransform.logJacobian(t, prior.lower(), prior.upper());
  }

  /**
   * Draws a variable, given its prior. Returns false if the value is not {@linkplain
   * IntervalTransform#representable representable}.
   */
  public boolean draw(State state, int term, Law prior, Rng rng) {
    int slot = state.terms.slot(term);
    if (prior.logMass() < Double.POSITIVE_INFINITY) {
      state.draw(term, prior, rng);
    } else {
      state.set(
          slot,
          IntervalTransform.fromLine(
              centres[slot] + spreads[slot] * rng.normal(), prior.lower(), prior.upper()));
    }
    return representable(state, term, prior);
  }

  /**
   * Returns whether a variable is discrete, or {@linkplain IntervalTransform#representable
   * representable} under its prior.
   */
  public static boolean representable(State state, int term, Law prior) {
    Terms terms = state.terms;
    double x = state.values[terms.slot(term)];
    if (prior.family().hasAtoms() && (x == prior.lower() || x == prior.upper())) {
      return true;
    }
    for (int k = 0; terms.node(term).kind() == Kind.REAL && k < terms.size(term); k++) {
      // A share may round to 1 while the others are still exact.
      if (!IntervalTransform.representable(
          state.values[terms.slot(term) + k],
          prior.lower(),
          terms.node(term).valueRank() > 0 ? Double.POSITIVE_INFINITY : prior.upper())) {
        return false;
      }
    }
    return true;
  }
}
