package dev.fermiac.internal.method.mcmc.start;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.transform.IntervalTransform;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns an impossible state into a possible one, by min-conflicts local search with some noise, as
 * in WalkSAT.
 */
final class StartRepair {
  private static final long EVALUATIONS = 2_000_000;

  private static final int MOST_ROUNDS = 2000;

  /** After these, code that fails in a state that nothing rules out is an error, as in a sample. */
  private static final int FORGIVING_ROUNDS = 20;

  /** A variable with at most this many densities around it is cheap to try again. */
  private static final int LOCAL = 8;

  private final Readers readers;
  private final Terms terms;
  private final Evidence given;
  private final State state;
  private final StartViolations violations;
  private final Rng rng;

  StartRepair(Readers readers, Evidence given, State state, StartViolations violations, Rng rng) {
    this.readers = readers;
    this.given = given;
    this.state = state;
    this.violations = violations;
    this.rng = rng;
    terms = readers.terms;
  }

  private int brokenIn(MarkovBlanket blanket) {
    int count = 0;
    for (IntList list : List.of(blanket.derived, blanket.densities)) {
      for (int k = 0; k < list.size(); k++) {
        count += violations.broken(list.get(k)) ? 1 : 0;
      }
    }
    return count;
  }

  void run(MarkovBlanket blanket) {
    LatentParents latentParents = new LatentParents(terms);
    long budget = violations.evaluations + EVALUATIONS + 20L * terms.count();
    for (int round = 0; ; round++) {
      violations.ruledOut = false;
      int[] broken =
          IntStream.range(0, terms.count())
              .filter(readers::active)
              .filter(violations::broken)
              .toArray();
      if (broken.length == 0) {
        return;
      }
      if (round == MOST_ROUNDS
          || violations.evaluations > budget
          || (round >= FORGIVING_ROUNDS && !violations.ruledOut)) {
        throw violations.explain(broken[0]);
      }
      for (int k = 0; k < broken.length && violations.evaluations <= budget; k++) {
        IntList causes = latentParents.of(broken[k]).variables;
        if (causes.size() > 0 && rng.nextInt(4) == 0) {
          causes = latentParents.of(causes.get(rng.nextInt(causes.size()))).variables;
        }
        int cause = causes.size() == 0 ? -1 : causes.get(rng.nextInt(causes.size()));
        if (cause >= 0 && !given.known(terms.slot(cause)) && violations.broken(broken[k])) {
          blanket.of(cause);
          // A cause that many terms share takes its turn rarely, or it would use up the budget.
          if (rng.nextInt(Math.min(blanket.densities.size(), broken.length)) < LOCAL) {
            retry(blanket, cause);
          }
        }
      }
    }
  }

  /**
   * Tries another value for the blanket's variable, and mostly keeps it only if it breaks no more
   * terms.
   */
  private void retry(MarkovBlanket blanket, int term) {
    int slot = terms.slot(term);
    double[] old = Arrays.copyOfRange(state.values, slot, slot + terms.size(term));
    int before = brokenIn(blanket);
    try {
      Law law = state.distribution(term);
      boolean scalar = terms.node(term).kind() == Kind.REAL && terms.node(term).valueRank() == 0;
      if (terms.node(term).kind() == Kind.INT
          && terms.node(term).valueRank() == 0
          && rng.nextBoolean()) {
        double step = Math.rint(Math.exp(12 * rng.uniform()) * (rng.nextBoolean() ? 1 : -1));
        state.set(
            slot,
            Math.max(
                Math.max(law.lower(), -1e9), Math.min(Math.min(law.upper(), 1e9), old[0] + step)));
      } else if (scalar && rng.nextBoolean()) {
        // Small steps find a narrow window beside values that break only a few terms.
        state.set(
            slot,
            old[0] + Math.max(1, Math.abs(old[0])) * Math.exp(-9 * rng.uniform()) * rng.normal());
      } else if (scalar && (rng.nextBoolean() || law.logMass() == Double.POSITIVE_INFINITY)) {
        double spread =
            Double.isFinite(law.lower()) || Double.isFinite(law.upper())
                ? 1 + 6 * rng.uniform()
                : Math.exp(16 * rng.uniform() - 3);
        state.set(
            slot, IntervalTransform.fromLine(spread * rng.normal(), law.lower(), law.upper()));
      } else {
        state.draw(term, law, rng);
      }
    } catch (RuntimeException e) {
      return; // its own parents are at fault, and get their turn
    }
    if (brokenIn(blanket) > before + (rng.nextInt(10) == 0 ? 1 : 0)) {
      state.set(slot, old);
      brokenIn(blanket);
    }
  }
}
