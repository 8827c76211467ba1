package dev.fermiac.internal.method.mcmc.start;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Draws a whole state at random, from the prior or from further in or out. */
final class RandomStart {
  /**
   * A prior whose draws differ by more than this factor is vague, and says nothing of where to
   * start.
   */
  private static final double VAGUE = 1e5;

  static final int LEVELS = 22;

  /** If positive, how far from the middle of its range each real is drawn, whatever its prior. */
  double reach;

  /** From 0 to 3: how far out a real with a vague prior is drawn. */
  int dispersion;

  /** Which of the levels all reals are put at, or -1. */
  int level = -1;

  /** A value for every real that can have it, or NaN. */
  double anchor = Double.NaN;

  private final Readers readers;
  private final Terms terms;
  private final Evidence given;
  private final State state;
  private final StartViolations violations;
  private final Rng rng;

  RandomStart(Readers readers, Evidence given, State state, StartViolations violations, Rng rng) {
    this.readers = readers;
    this.given = given;
    this.state = state;
    this.violations = violations;
    this.rng = rng;
    terms = readers.terms;
  }

  /** Draws every active variable that is not preset, and returns whether the state is possible. */
  boolean draw(double[] preset, int extreme) {
    for (Node node : terms.program.nodes()) {
      for (int term = terms.first(node); term < terms.end(node); term++) {
        if (readers.active(term) && terms.latent(term)) {
          drawOne(term, preset, extreme);
        } else if (readers.active(term) && terms.derives(term)) {
          violations.broken(term);
        }
      }
      if (node.orders()) {
        sort(node.argument(0).parent());
      }
    }
    // Sorting may have changed what derived values were worked out from, and this mends them.
    return IntStream.range(0, terms.count()).filter(readers::active).noneMatch(violations::broken);
  }

  /** Sorts each run of free elements, and moves it between its known neighbours if it is not. */
  private void sort(Node ordered) {
    int first = terms.layout.offset(ordered);
    int end =
        first
            + (int)
                IntStream.range(terms.first(ordered), terms.end(ordered))
                    .filter(state::exists)
                    .count();
    for (int from = first, to; from < end; from = to + 1) {
      to = from;
      while (to < end && !given.known(to) && !terms.evidence.known(to)) {
        to++;
      }
      double lower = from > first ? state.values[from - 1] : Double.NEGATIVE_INFINITY;
      double upper = to < end ? state.values[to] : Double.POSITIVE_INFINITY;
      boolean real = ordered.kind() == Kind.REAL;
      state.set(
          from,
          Arrays.stream(state.values, from, to)
              .map(
                  x ->
                      (x > lower && x < upper) || !real || !(lower < upper)
                          ? x
                          : IntervalTransform.fromLine(rng.normal(), lower, upper))
              .sorted()
              .toArray());
    }
  }

  private void drawOne(int term, double[] preset, int extreme) {
    int slot = terms.slot(term);
    if (!Double.isNaN(preset[slot])) {
      state.set(slot, Arrays.copyOfRange(preset, slot, slot + terms.size(term)));
      return;
    }
    try {
      Law law = state.distribution(term);
      int states = terms.node(term).states().size();
      boolean real = terms.node(term).kind() == Kind.REAL && terms.node(term).valueRank() == 0;
      if (states > 0 && extreme != 0) {
        int chosen = extreme < 0 ? 0 : states - 1;
        while (law.logDensity(chosen) == Double.NEGATIVE_INFINITY) {
          chosen -= extreme;
        }
        state.set(slot, chosen);
      } else if (real
          && anchor > law.lower()
          && anchor < law.upper()
          && (law.lower() == Double.NEGATIVE_INFINITY || rng.nextBoolean())) {
        state.set(slot, anchor);
      } else if (real && level >= 0) {
        state.set(slot, atLevel(law));
      } else if (real && (reach > 0 || vague(law))) {
        state.set(
            slot,
            IntervalTransform.fromLine(
                (reach > 0 ? reach : vagueReach(law)) * (2 * rng.uniform() - 1),
                law.lower(),
                law.upper()));
      } else {
        state.draw(term, law, rng);
      }
    } catch (RuntimeException e) {
      // The term is broken, and the search will try other parents or else report it.
      state.set(slot, new double[terms.size(term)]);
    }
  }

  /**
   * Levels double outward on each side of a vague prior's middle, and are quantiles of any other.
   */
  private double atLevel(Law law) {
    if (!vague(law)) {
      return law.quantile((level + rng.uniform()) / LEVELS);
    }
    boolean logarithmic = Double.isFinite(law.lower()) || Double.isFinite(law.upper());
    double steps = (level >> 1) + 0.1 * rng.uniform();
    return IntervalTransform.fromLine(
        (level % 2 == 0 ? 1 : -1) * (logarithmic ? 1 + 0.85 * steps : Math.pow(2, steps)),
        law.lower(),
        law.upper());
  }

  private double vagueReach(Law law) {
    boolean logarithmic = Double.isFinite(law.lower()) || Double.isFinite(law.upper());
    return dispersion == 0 ? 2 : logarithmic ? 2 + 2.5 * dispersion : Math.pow(10, dispersion);
  }

  private boolean vague(Law law) {
    if (law.logMass() == Double.POSITIVE_INFINITY || !Double.isFinite(law.lower())) {
      return law.logMass() == Double.POSITIVE_INFINITY;
    }
    double first = law.draw(rng) - law.lower();
    double second = law.draw(rng) - law.lower();
    return Math.min(first, second) < 1e-100
        || Math.max(first, second) > Math.min(1e100, VAGUE * Math.min(first, second));
  }
}
