package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.MarkovBlanket;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.LatentParents;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.family.CategoricalFamily;
import dev.fermiac.spi.family.Law;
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
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the groups of discrete variables that share terms only with each other, and can be summed
 * cheaply.
 */
public final class ForwardSums {
  private static final int MOST_COMBINATIONS = 1024;

  private final State pilot;
  private final Terms terms;
  private final MarkovBlanket blanket;
  private final LatentParents latentParents;
  private final BitSet continuous;
  private final BitSet waiting = new BitSet();

  private ForwardSums(State pilot, MarkovBlanket blanket, int[] discrete, BitSet continuous) {
    this.pilot = pilot;
    this.blanket = blanket;
    this.continuous = continuous;
    terms = pilot.terms;
    latentParents = new LatentParents(terms).withoutNarrowable();
    Arrays.stream(discrete).forEach(waiting::set);
  }

  public static List<ForwardSum> find(
      State pilot, MarkovBlanket blanket, int[] discrete, BitSet continuous) {
    ForwardSums finder = new ForwardSums(pilot, blanket, discrete, continuous);
    return Arrays.stream(discrete).mapToObj(finder::from).flatMap(Optional::stream).toList();
  }

  private Optional<ForwardSum> from(int start) {
    Set<Integer> variables = new TreeSet<>(List.of(start));
    Set<Integer> derived = new TreeSet<>();
    Map<Integer, int[]> scopes = new TreeMap<>();
    Deque<Integer> queue = new ArrayDeque<>(variables);
    while (!queue.isEmpty()) {
      int variable = queue.pop();
      if (!waiting.get(variable) || count(variable) > MOST_COMBINATIONS) {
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

  /** An integer's range must not move with other variables. */
  private double count(int variable) {
    Law law = pilot.distribution(variable);
    int states = terms.node(variable).states().size();
    boolean steady =
        law.family() == CategoricalFamily.INSTANCE
            || latentParents.of(variable).variables.size() == 1;
    return states > 0 ? states : steady ? law.upper() - law.lower() + 1 : Double.POSITIVE_INFINITY;
  }

  private Optional<ForwardSum> stage(
      Set<Integer> variables, Map<Integer, int[]> scopes, Set<Integer> derived) {
    Map<Integer, List<Integer>> byLast = new HashMap<>();
    Map<Integer, Integer> lastNeeded = new HashMap<>();
    scopes.forEach(
        (term, scope) -> {
          int last = scope[scope.length - 1];
          byLast.computeIfAbsent(last, each -> new ArrayList<>()).add(term);
          Arrays.stream(scope).forEach(variable -> lastNeeded.merge(variable, last, Math::max));
        });
    List<ForwardSum.Stage> stages = new ArrayList<>();
    List<Integer> live = new ArrayList<>();
    for (int variable : variables) {
      live.add(variable);
      int[] counts = live.stream().mapToInt(each -> (int) count(each)).toArray();
      if (Arrays.stream(counts).asDoubleStream().reduce(1, (a, b) -> a * b) > MOST_COMBINATIONS) {
        return Optional.empty();
      }
      IntPredicate ends = each -> lastNeeded.getOrDefault(each, variable) <= variable;
      stages.add(
          stage(
              IntList.unboxed(live),
              counts,
              IntList.unboxed(byLast.getOrDefault(variable, List.of())),
              derived,
              ends));
      live.removeIf(ends::test);
    }
    return Optional.of(
        new ForwardSum(stages.toArray(ForwardSum.Stage[]::new), IntList.unboxed(derived)));
  }

  private ForwardSum.Stage stage(
      int[] live, int[] counts, int[] densities, Set<Integer> derived, IntPredicate ends) {
    int[] kept = {0};
    int keptSize = 1;
    for (int k = 0; k < live.length; k++) {
      int count = counts[k];
      boolean spent = ends.test(live[k]);
      kept =
          Arrays.stream(kept)
              .flatMap(
                  before ->
                      IntStream.range(0, count)
                          .map(state -> spent ? before : before * count + state))
              .toArray();
      keptSize *= spent ? 1 : count;
    }
    return new ForwardSum.Stage(
        live,
        Arrays.stream(live)
            .map(
                variable ->
                    terms.node(variable).kind().finite()
                        ? 0
                        : (int) pilot.distribution(variable).lower())
            .toArray(),
        counts,
        Arrays.stream(densities)
            .flatMap(term -> Arrays.stream(latentParents.of(term).derived.toArray()))
            .filter(derived::contains)
            .distinct()
            .sorted()
            .toArray(),
        densities,
        kept,
        keptSize,
        IntStream.range(0, live.length).filter(k -> ends.test(live[k])).toArray());
  }
}
