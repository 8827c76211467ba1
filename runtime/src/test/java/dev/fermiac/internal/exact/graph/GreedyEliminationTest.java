package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GreedyEliminationTest {
  /** Nothing else would notice a wrong count of fill: the answers stay right, only slower. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachStepTakesTheLeastFill(boolean weighted) {
    int n = 30;
    for (int seed = 0; seed < 20; seed++) {
      Rng rng = new Rng(seed, 0);
      int[] cardinalities = IntStream.range(0, n).map(v -> 2 + rng.nextInt(4)).toArray();
      int[] weights = Arrays.stream(cardinalities).map(states -> weighted ? states : 1).toArray();
      int[][] scopes = new int[60][];
      Arrays.setAll(scopes, f -> new int[] {rng.nextInt(n), rng.nextInt(n)});
      InteractionGraph graph =
          InteractionGraph.of(cardinalities, IntStream.range(0, n).toArray(), scopes);
      GreedyElimination.Rule rule =
          weighted ? GreedyElimination.Rule.WEIGHTED_FILL : GreedyElimination.Rule.FILL;
      EliminationOrder order =
          new GreedyElimination(graph, rule, 0, rng).run(Double.MAX_VALUE, Double.MAX_VALUE);

      List<Set<Integer>> neighbours = new ArrayList<>();
      for (int[] list : graph.neighbours) {
        neighbours.add(new HashSet<>(Arrays.stream(list).boxed().toList()));
      }
      for (int i = 0; i < n; i++) {
        int v = order.variables[i];
        int least =
            Arrays.stream(order.variables, i, n)
                .map(u -> fill(u, neighbours, weights))
                .min()
                .orElseThrow();
        assertThat(fill(v, neighbours, weights)).isEqualTo(least);
        for (int other : neighbours.get(v)) {
          neighbours.get(other).addAll(neighbours.get(v));
          neighbours.get(other).removeAll(List.of(v, other));
        }
      }
    }
  }

  private static int fill(int v, List<Set<Integer>> neighbours, int[] weights) {
    int fill = 0;
    for (int a : neighbours.get(v)) {
      for (int b : neighbours.get(v)) {
        fill += a < b && !neighbours.get(a).contains(b) ? weights[a] * weights[b] : 0;
      }
    }
    return fill;
  }
}
