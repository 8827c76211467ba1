package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds the groups of discrete variables that can be marginalized out of a gradient: those that
 * share terms only with each other, and have a small frontier.
 */
public final class ForwardSums {
  private static final int MOST_COMBINATIONS = 1024;

  private final Domains domains;
  private final Lifetimes lifetimes;
  private final Terms terms;
  private final MarkovBlanket blanket;
  private final LatentParents latentParents;
  private final BitSet continuous;
  private final BitSet waiting = new BitSet();

  private ForwardSums(
      Terms terms, MarkovBlanket blanket, Domains domains, int[] discrete, BitSet continuous) {
    this.domains = domains;
    this.blanket = blanket;
    this.continuous = continuous;
    this.terms = terms;
    lifetimes = new Lifetimes(terms.layout.slots());
    latentParents = new LatentParents(terms).withoutNarrowable();
    Arrays.stream(discrete).forEach(waiting::set);
  }

  public static List<ForwardSum> find(
      Terms terms, MarkovBlanket blanket, Domains domains, int[] discrete, BitSet continuous) {
    ForwardSums finder = new ForwardSums(terms, blanket, domains, discrete, continuous);
    return Arrays.stream(discrete).mapToObj(finder::from).flatMap(Optional::stream).toList();
  }

  private Optional<ForwardSum> from(int start) {
    Set<Integer> variables = new TreeSet<>(List.of(start));
    Set<Integer> derived = new TreeSet<>();
    Map<Integer, int[]> scopes = new TreeMap<>();
    Deque<Integer> queue = new ArrayDeque<>(variables);
    while (!queue.isEmpty()) {
      int variable = queue.pop();
      if (!waiting.get(variable) || !domains.constant(variable)) {
        return Optional.empty();
      }
      waiting.clear(variable);
      blanket.of(variable);
      Arrays.stream(blanket.derived.toArray()).forEach(derived::add);
      for (int term : blanket.densities.toArray()) {
        if (continuous.get(term)) {
          return Optional.empty();
        }
        int[] scope = scopes.computeIfAbsent(term, this::scope);
        if (scope.length > Integer.numberOfTrailingZeros(MOST_COMBINATIONS)) {
          return Optional.empty();
        }
        Arrays.stream(scope).filter(variables::add).forEach(queue::add);
      }
    }
    return stage(variables, scopes, derived);
  }

  private int[] scope(int term) {
    return Arrays.stream(latentParents.of(term).variables.toArray())
        .filter(other -> terms.node(other).kind() != Kind.REAL)
        .toArray();
  }

  /** A term is multiplied in at the stage of the last variable in its scope. */
  private Optional<ForwardSum> stage(
      Set<Integer> variables, Map<Integer, int[]> scopes, Set<Integer> derived) {
    Map<Integer, List<Integer>> byLast = new HashMap<>();
    scopes.forEach(
        (term, scope) -> {
          int last = scope[scope.length - 1];
          byLast.computeIfAbsent(last, each -> new ArrayList<>()).add(term);
          Arrays.stream(scope).forEach(variable -> lifetimes.read(terms.slot(variable), last));
        });
    List<ForwardSum.Stage> stages = new ArrayList<>();
    Frontier frontier = new Frontier(lifetimes);
    for (int variable : variables) {
      frontier.add(terms.slot(variable), domains.count(variable));
      if (frontier.cells() > MOST_COMBINATIONS) {
        return Optional.empty();
      }
      int[] densities = IntList.unboxed(byLast.getOrDefault(variable, List.of()));
      int[] needed =
          Arrays.stream(densities)
              .flatMap(term -> Arrays.stream(latentParents.of(term).derived.toArray()))
              .filter(derived::contains)
              .distinct()
              .sorted()
              .toArray();
      stages.add(
          stage(
              variable,
              domains.grid(Arrays.stream(frontier.slots()).map(terms::ofSlot).toArray(), needed),
              densities));
      frontier.release(variable);
    }
    return Optional.of(
        new ForwardSum(stages.toArray(ForwardSum.Stage[]::new), IntList.unboxed(derived)));
  }

  private ForwardSum.Stage stage(int variable, Grid grid, int[] densities) {
    int[] kept = new int[(int) grid.size()];
    int keptSize = 1;
    IntList spent = new IntList();
    for (int position = 0; position < grid.variables(); position++) {
      if (lifetimes.over(grid.slot(position), variable)) {
        spent.add(position);
        continue;
      }
      int count = grid.domain(position).size();
      for (int entry = 0; entry < kept.length; entry++) {
        kept[entry] = kept[entry] * count + grid.state(entry, position);
      }
      keptSize *= count;
    }
    return new ForwardSum.Stage(variable, grid, densities, kept, keptSize, spent.toArray());
  }
}
