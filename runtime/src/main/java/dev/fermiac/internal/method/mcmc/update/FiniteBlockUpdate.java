package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.eval.state.Temperature;
import dev.fermiac.internal.exact.graph.ExactWorkspace;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.exact.plan.Grid;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.Law;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The blocked Gibbs update of a group of finite variables, by a junction tree, which can also sum
 * over them.
 */
public final class FiniteBlockUpdate implements Runnable {
  final FiniteGroup group;
  private final Walker walker;
  private final State state;
  private final ExactWorkspace workspace;
  private final double[][] tables;
  private final int[] unobserved;
  private final int[] drawn;
  private final boolean anyVaries;
  private boolean solved;
  private boolean anyFailed;
  private double logTotal;
  private double beta = 1;
  private double gamma = 1;

  public FiniteBlockUpdate(Walker walker, FiniteGroup group) {
    this.walker = walker;
    this.group = group;
    state = walker.state;
    workspace = group.tree.newWorkspace();
    tables =
        Arrays.stream(group.grids)
            .map(grid -> new double[(int) grid.size()])
            .toArray(double[][]::new);
    unobserved = group.unobserved();
    drawn = new int[unobserved.length];
    anyVaries = IntStream.range(0, tables.length).anyMatch(k -> group.varies[k]);
  }

  /**
   * Returns the log of the group's terms summed over its variables, whose values it leaves spoiled.
   *
   * @param probing whether a failure of the model's code counts as zero density
   */
  double solve(boolean probing) {
    Temperature temperature = state.temperature();
    if (temperature != null && (temperature.beta != beta || temperature.gamma != gamma)) {
      beta = temperature.beta;
      gamma = temperature.gamma;
      solved = false;
    }
    if (solved && !anyVaries) {
      return logTotal;
    }
    for (int k = 0; k < tables.length; k++) {
      if (group.varies[k] || !solved) {
        for (int entry = 0; entry < tables[k].length; entry++) {
          double logDensity = group.grids[k].logDensity(state, group.terms[k], entry);
          // A failing entry stays drawable, so that the failure is reported if it is ever reached.
          anyFailed |= Double.isNaN(logDensity);
          tables[k][entry] =
              !Double.isNaN(logDensity)
                  ? (logDensity < -1e250 ? Double.NEGATIVE_INFINITY : logDensity)
                  : probing ? Double.NEGATIVE_INFINITY : 0;
        }
        workspace.reload(k, tables[k]);
      }
    }
    solved = true;
    logTotal = workspace.logEvidence(unobserved);
    return logTotal;
  }

  /** Adds what a child allows at any values of the group's variables, which it leaves spoiled. */
  void widen(Support support, int child) {
    Grid grid = group.grid(child);
    for (int entry = 0; entry < grid.size(); entry++) {
      try {
        grid.place(state, entry);
        support.include(state.distribution(child));
      } catch (RuntimeException e) {
        // It is reported if this entry is ever drawn.
        anyFailed = true;
      }
    }
  }

  @Override
  public void run() {
    Terms terms = walker.terms;
    if (solve(false) == Double.NEGATIVE_INFINITY) {
      throw new InferenceException(
          terms.name(group.variables[0])
              + " and the variables updated with it have no possible state left");
    }
    double[][] marginals = workspace.marginals();
    workspace.sample(walker.rng, drawn);
    for (int k = 0; k < drawn.length; k++) {
      int slot = terms.slot(group.variables[k]);
      int value = group.domains[k].value(drawn[k]);
      state.set(slot, value);
      walker.statistics.share(walker.row, slot, marginals[k], 1);
    }
    for (int term : group.derived) {
      state.simulate(term, walker.rng);
    }
    for (int k = 0; k < group.terms.length; k++) {
      check(group.terms[k]);
    }
  }

  /** Gives the variables their most probable joint value, if they have a possible one. */
  public void maximize() {
    solve(true);
    if (workspace.mostProbable(unobserved, drawn) > Double.NEGATIVE_INFINITY) {
      for (int k = 0; k < drawn.length; k++) {
        state.set(walker.terms.slot(group.variables[k]), group.domains[k].value(drawn[k]));
      }
    }
  }

  /** Raises any failure in the drawn state, and sees that no integer's range has grown. */
  private void check(int term) {
    Terms terms = walker.terms;
    int member =
        terms.node(term).kind() == Kind.INT ? Arrays.binarySearch(group.variables, term) : -1;
    try {
      if (anyFailed) {
        state.logDensity(term);
      }
      Law law = member < 0 ? null : state.distribution(term);
      if (law != null && !group.domains[member].spans(law)) {
        throw new IllegalArgumentException(
            "its range depends on a variable that is not finite, so it cannot be updated in a block. Give it an update of its own");
      }
    } catch (RuntimeException e) {
      throw terms.failure(term, e);
    }
  }
}
