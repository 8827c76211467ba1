package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.Grid;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the terms whose zeros may make a single-site chain reducible, which are called traps here.
 *
 * <p>A table is harmless if its variable has a state that is possible whatever its parents are.
 * Where all are, every state leads to the one made of such states, children first, and so to any
 * other.
 */
public final class ReducibilityCheck {

  private static final int MOST_TRIED = 8;

  /** A chain passes through an entry this much smaller than its state's best only rarely. */
  private static final double NEARLY_ZERO = 0.002;

  private final Domains domains;

  /** The discrete variables of each trap. */
  final List<int[]> scopes = new ArrayList<>();

  /** Those of each table whose entries are so small that they nearly trap. */
  final List<int[]> nearScopes = new ArrayList<>();

  /** A hard constraint that no block of finite variables can get around, or -1. */
  int unexamined = -1;

  private final Terms terms;
  private final State state;
  private final LatentParents latentParents;

  /** The variables whose own tables have zeros. */
  private final BitSet restricted = new BitSet();

  /** Examines every active term near a pilot's state, which it leaves as it was. */
  ReducibilityCheck(Readers readers, State state, Domains domains) {
    this.state = state;
    terms = readers.terms;
    this.domains = domains;
    latentParents = new LatentParents(terms).withoutNarrowable();
    BitSet jumping = new BitSet();
    terms
        .program
        .nodes()
        .forEach(node -> jumping.set(node.id(), node.sized() || node.sizesPlates()));
    for (int term = 0; term < terms.count(); term++) {
      // Jumps see to the sizes of plates, which no block could list.
      if (readers.active(term) && !terms.derives(term) && !jumping.get(terms.node(term).id())) {
        examine(term);
      }
    }
  }

  private void examine(int term) {
    Node node = terms.node(term);
    latentParents.of(term);
    int[] derived = latentParents.derived.toArray();
    int[] scope = domains.listed(latentParents.variables);
    Grid grid = domains.grid(scope, derived);
    Table table = terms.program.table(node, terms.element(term));
    boolean examinable = grid.size() <= (table != null ? Integer.MAX_VALUE : Grid.MOST_EXAMINED);
    if (node.role() == Role.DERIVED
        && (!examinable || scope.length < latentParents.variables.size())
        && latentParents.variables.size() > 1) {
      unexamined = term;
    }
    grid.restoring(
        state,
        () -> {
          if (terms.latent(term)
              && node.kind() == Kind.REAL
              && scope.length > 0
              && hasIslands(term, grid)) {
            unexamined = term;
          }
          if (scope.length > 0
              && examinable
              && (table == null || table.hasZeros())
              && mayDisconnect(term, scope, grid)) {
            scopes.add(scope);
          } else if (table != null && scope.length > 1 && nearlyDisconnects(term, table)) {
            nearScopes.add(scope);
          }
        });
    int[] discrete =
        Arrays.stream(latentParents.variables.toArray())
            .filter(variable -> terms.node(variable).kind() != Kind.REAL)
            .toArray();
    if (discrete.length > 1
        && (!examinable || discrete.length > scope.length)
        && node.role() == Role.FACTOR) {
      // Too large to list, but it may show itself by holding a variable in place right now.
      unexamined =
          Arrays.stream(discrete)
                  .limit(MOST_TRIED)
                  .anyMatch(variable -> holds(term, variable, derived))
              ? term
              : unexamined;
    }
  }

  /** Returns whether a term rules out both neighbours of a variable's value. */
  private boolean holds(int term, int variable, int[] derived) {
    int slot = terms.slot(variable);
    double value = state.values[slot];
    int states = terms.node(variable).states().size();
    boolean held = true;
    for (int step = -1; step <= 1; step += 2) {
      state.set(slot, states > 0 ? Math.floorMod((int) value + step, states) : value + step);
      held &=
          !(domains.grid(new int[0], derived).logDensity(state, term, 0)
              > Double.NEGATIVE_INFINITY);
    }
    state.set(slot, value);
    Arrays.stream(derived).forEach(state::derive);
    return held;
  }

  /**
   * Returns whether a real variable's supports under its discrete parents have no point in common.
   */
  private boolean hasIslands(int term, Grid parents) {
    double[] common = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    parents.forEachLaw(
        state,
        term,
        law -> {
          common[0] = Math.max(common[0], law.lower());
          common[1] = Math.min(common[1], law.upper());
        });
    return common[0] >= common[1];
  }

  private boolean nearlyDisconnects(int term, Table table) {
    IntStream states =
        terms.constrains(term) && terms.size(term) > 0
            ? IntStream.of((int) terms.evidence.value(terms.slot(term)))
            : IntStream.range(0, table.states());
    return states.allMatch(
        state ->
            Arrays.stream(table.values(state)).min().orElseThrow()
                <= NEARLY_ZERO * table.greatest(state));
  }

  private boolean mayDisconnect(int term, int[] scope, Grid grid) {
    int states = scope[scope.length - 1] == term ? domains.count(term) : 1;
    if (scope.length == 1 && scope[0] != term && !restricted.get(scope[0])) {
      return false;
    }
    BitSet unsafe = new BitSet(0);
    for (int entry = 0; entry < grid.size(); entry++) {
      if (grid.logDensity(state, term, entry) == Double.NEGATIVE_INFINITY) {
        unsafe.set(entry % states);
      }
    }
    if (!unsafe.isEmpty() && scope.length > 1 && scope[scope.length - 1] == term) {
      restricted.set(term);
    }
    if (scope.length == 1 && scope[0] != term && !unsafe.isEmpty()) {
      // It may rule out the very state that made its variable's table harmless.
      int[] family = new LatentParents(terms).of(scope[0]).variables.toArray();
      scopes.add(Arrays.stream(family).filter(variable -> domains.count(variable) > 0).toArray());
      return false;
    }
    return unsafe.cardinality() == states;
  }
}
