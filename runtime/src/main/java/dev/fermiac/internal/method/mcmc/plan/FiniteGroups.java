package dev.fermiac.internal.method.mcmc.plan;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.exact.plan.Domains;
import dev.fermiac.internal.exact.plan.FiniteGroup;
import dev.fermiac.internal.math.DisjointSets;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Plans blocked and collapsed Gibbs sampling: which finite variables are updated together, because
 * the user collapses them or zeros tie them.
 */
final class FiniteGroups {
  /** A group that costs more than this at every sweep is tried with all its neighbours. */
  private static final double WIDENED = 5e3;

  private static final double CHEAP = 2e4;

  private static final double AFFORDABLE = 1e6;
  private static final long TABLE_LIMIT = 1 << 23;

  final List<FiniteGroup> collapsed = new ArrayList<>();

  /** Groups that hold whole traps, and so replace their variables' own updates. */
  final List<FiniteGroup> tied = new ArrayList<>();

  /** Groups of one trap each, which overlap and may not be enough. */
  final List<FiniteGroup> partial = new ArrayList<>();

  /** A term near which the chain may still be unable to move, or -1. */
  int suspectTerm;

  private final Readers readers;
  private final Domains domains;
  private final Terms terms;
  private final MarkovBlanket blanket;
  private final ReducibilityCheck reducibility;
  private final LatentParents latentParents;
  private final IntPredicate free;
  private final long tableLimit;
  private final Map<Integer, Optional<FiniteGroup>> wholes = new HashMap<>();
  private @Nullable DisjointSets components;
  private Map<Integer, int[]> componentSets = Map.of();

  /** Takes the slots to collapse, and which variables have no update of the user's choosing. */
  FiniteGroups(Readers readers, Walker pilot, Domains domains, BitSet slots, IntPredicate free) {
    this.domains = domains;
    this.readers = readers;
    this.free = free;
    terms = readers.terms;
    blanket = pilot.blanket;
    // Each temperature has tables of its own.
    tableLimit = pilot.state.temperature() == null ? TABLE_LIMIT : TABLE_LIMIT / 32;
    latentParents = new LatentParents(terms);
    reducibility = new ReducibilityCheck(readers, pilot.state, domains);
    suspectTerm = reducibility.unexamined;
    DisjointSets groups = new DisjointSets();
    int[] summed =
        slots.stream()
            .map(terms::ofSlot)
            .filter(term -> terms.latent(term) && readers.active(term))
            .toArray();
    for (int term : summed) {
      if (domains.count(term) == 0) {
        throw new InferenceException(
            "collapse(...) cannot sum out "
                + terms.name(term)
                + ", which has too many possible values");
      }
      groups.join(new int[] {term});
    }
    for (int[] scope : reducibility.scopes) {
      if (Arrays.stream(scope).allMatch(free)) {
        groups.join(scope);
      } else if (scope.length > 1) {
        suspectTerm = scope[scope.length - 1];
      }
    }
    if (summed.length == 0 && !reducibility.nearScopes.isEmpty()) {
      joinWhereAffordable(groups);
    }
    if (summed.length > 0) {
      // Groups are summed out apart, so they may share no term.
      forEachScope(scope -> groups.join(Arrays.stream(scope).filter(groups::contains).toArray()));
    }
    Set<Integer> summedRoots =
        Arrays.stream(summed).mapToObj(groups::root).collect(Collectors.toSet());
    BitSet covered = new BitSet();
    groups
        .sets()
        .forEach(
            (root, variables) -> {
              if (summedRoots.contains(root)) {
                collapse(variables);
              } else if (variables.length > 1 && !covered.get(variables[0])) {
                tie(variables, summed.length == 0, covered);
              }
            });
  }

  /**
   * Small entries only slow a chain down, so they join a group only if it can then still be drawn.
   */
  private void joinWhereAffordable(DisjointSets groups) {
    DisjointSets wider = new DisjointSets();
    groups.sets().values().forEach(wider::join);
    reducibility.nearScopes.stream()
        .filter(scope -> Arrays.stream(scope).allMatch(free))
        .forEach(wider::join);
    for (int[] variables : wider.sets().values()) {
      FiniteGroup group = cheapest(variables, true);
      if (group != null && group.cost() <= CHEAP) {
        groups.join(group.variables());
      }
    }
  }

  private @Nullable FiniteGroup cheapest(int[] variables, boolean mayWiden) {
    FiniteGroup group = group(variables);
    if (!mayWiden || (group != null && group.cost() <= WIDENED)) {
      return group;
    }
    // With nothing outside it to wait for, a group's tables are worked out only once.
    int[] component = component(variables[0]);
    FiniteGroup whole =
        wholes
            .computeIfAbsent(
                component[0],
                first ->
                    Optional.ofNullable(
                        Arrays.stream(component)
                                .allMatch(term -> free.test(term) && domains.count(term) > 0)
                            ? group(component)
                            : null))
            .orElse(null);
    return whole != null ? whole : group;
  }

  private void forEachScope(Consumer<int[]> action) {
    IntStream.range(0, terms.count())
        .filter(readers::active)
        .forEach(term -> action.accept(latentParents.of(term).variables.toArray()));
  }

  private @Nullable FiniteGroup group(int[] variables) {
    return FiniteGroup.of(variables, domains, blanket, latentParents, tableLimit);
  }

  private void collapse(int[] variables) {
    FiniteGroup group = group(variables);
    if (group == null) {
      throw new InferenceException(
          "collapse(...) would need tables of more than "
              + TABLE_LIMIT
              + " entries around "
              + terms.name(variables[0])
              + ". Collapse fewer variables");
    }
    collapsed.add(group);
  }

  private void tie(int[] variables, boolean mayWiden, BitSet covered) {
    FiniteGroup group = cheapest(variables, mayWiden);
    if (group != null && group.cost() <= AFFORDABLE) {
      int[] members = group.variables();
      if (members.length > variables.length) {
        tied.removeIf(other -> Arrays.binarySearch(members, other.variables()[0]) >= 0);
      }
      Arrays.stream(members).forEach(covered::set);
      tied.add(group);
      return;
    }
    suspectTerm = variables[variables.length - 1];
    for (int[] scope : reducibility.scopes) {
      FiniteGroup small = Arrays.binarySearch(variables, scope[0]) >= 0 ? group(scope) : null;
      if (small != null && small.cost() <= CHEAP) {
        partial.add(small);
      }
    }
  }

  private int[] component(int variable) {
    if (components == null) {
      components = new DisjointSets();
      forEachScope(components::join);
      componentSets = components.sets();
    }
    return requireNonNull(componentSets.get(components.root(variable)));
  }
}
