package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.spi.family.Law;
import java.util.List;

/**
 * An independence Metropolis-Hastings move that proposes, from their priors, all the variables that
 * a zero ties together. Where no block can list them, that is the only move between the parts of
 * the support.
 */
public final class JointPriorProposal implements Runnable {
  private static final int TRIES = 4;

  private final Walker walker;
  private final State state;
  private final List<IntList> groups;
  private final double[] saved;

  /** Takes groups of scalar variables, each in order. */
  public JointPriorProposal(Walker walker, List<IntList> groups) {
    this.walker = walker;
    this.groups = groups;
    state = walker.state;
    saved = new double[groups.stream().mapToInt(IntList::size).max().orElse(0)];
  }

  @Override
  public void run() {
    for (int k = 0; k < Math.min(TRIES, groups.size()); k++) {
      attempt(groups.get(walker.rng.nextInt(groups.size())));
    }
  }

  private void attempt(IntList variables) {
    walker.blanket.of(variables);
    double level = walker.logDensity(false) + Math.log(walker.rng.uniform());
    for (int k = 0; k < variables.size(); k++) {
      saved[k] = state.values[walker.terms.slot(variables.get(k))];
      level -= logChance(variables.get(k), false);
    }
    if (!(level > Double.NEGATIVE_INFINITY
        && level < Double.POSITIVE_INFINITY
        && propose(variables) > level)) {
      for (int k = 0; k < variables.size(); k++) {
        state.set(walker.terms.slot(variables.get(k)), saved[k]);
      }
      walker.blanket.derive();
    }
  }

  /** Returns the log of the new state's density over its chance of being proposed. */
  private double propose(IntList variables) {
    IntList derived = walker.blanket.derived;
    double logChance = 0;
    try {
      for (int k = 0, next = 0; k < variables.size(); k++) {
        for (; next < derived.size() && derived.get(next) < variables.get(k); next++) {
          state.derive(derived.get(next));
        }
        logChance += logChance(variables.get(k), true);
      }
      return Double.isFinite(logChance)
          ? walker.logDensity(true) - logChance
          : Double.NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      return Double.NEGATIVE_INFINITY; // the model may fail on values that no chain would walk to
    }
  }

  /** Returns negative infinity for an improper distribution, which cannot be drawn from. */
  private double logChance(int variable, boolean drawing) {
    Law law = state.distribution(variable);
    if (drawing && law.logMass() < Double.POSITIVE_INFINITY) {
      state.draw(variable, law, walker.rng);
    }
    return law.logDensity(state.values[walker.terms.slot(variable)]) - law.logMass();
  }
}
