package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.spi.family.Rng;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class JunctionTreeTest {
  private static JunctionTree plan(FactorGraph graph) {
    return JunctionTree.plan(graph, Graphs.noEvidence(graph), JunctionTree.DEFAULT_TABLE_LIMIT);
  }

  @Test
  void aLongChainHasItsClosedForm() {
    int n = 100_000;
    FactorGraph chain =
        Graphs.binary(n, IntStream.range(1, n).mapToObj(v -> Graphs.bond(v - 1, v, 1)).toList());
    JunctionTree tree = plan(chain);
    assertThat(tree.largestTable()).isEqualTo(4);
    assertThat(tree.newWorkspace().logEvidence(Graphs.noEvidence(chain)))
        .isWithin(1e-9)
        .of(Math.log(2) + (n - 1) * Math.log(2 * Math.cosh(1)));
  }

  @Test
  void aLargeHubNeedsOnlyPairs() {
    assertThat(plan(Graphs.hub(100_000)).largestTable()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 100, 1000})
  void aWideGridIsRefusedWithWhatItWouldNeed(int side) {
    JunctionTree tree = plan(Graphs.grid(side, side, 1));
    assertThat(tree.fits()).isFalse();
    // The treewidth of a square grid is its side.
    assertThat(tree.largestTable()).isEqualTo(Math.pow(2, side + 1));
    assertThat(tree.totalEntries()).isGreaterThan(tree.largestTable());
    assertThrows(IllegalStateException.class, tree::newWorkspace);
  }

  @Test
  void theLimitBoundsTheReportedTotal() {
    FactorGraph grid = Graphs.grid(6, 6, 1);
    int[] none = Graphs.noEvidence(grid);
    long total = (long) plan(grid).totalEntries();
    assertThat(JunctionTree.plan(grid, none, total).fits()).isTrue();
    assertThat(JunctionTree.plan(grid, none, total / 2).fits()).isFalse();
  }

  @Test
  void reportsTheEntriesOfTheCliquesThatItPlans() {
    for (int seed = 0; seed < 300; seed++) {
      JunctionTree tree = plan(Graphs.random(new Rng(seed, 2), 1));
      double total = 0;
      for (int v : tree.order.variables) {
        int[] cardinalities = tree.model.cardinalities;
        total += (cardinalities[v] + 1) * Scopes.size(tree.separators[v], cardinalities);
      }
      assertThat(tree.totalEntries()).isEqualTo(total);
    }
  }

  @Test
  void baseEvidenceTakesNoSpace() {
    FactorGraph grid = Graphs.grid(100, 100, 1);
    int[] oddRows = IntStream.range(0, 10_000).map(v -> v / 100 % 2 - 1).toArray();
    assertThat(JunctionTree.plan(grid, oddRows, 30_000).fits()).isTrue();
  }

  @Test
  void refusesMalformedGraphs() {
    assertThrows(
        IllegalArgumentException.class, () -> new Factor(new int[] {0, 1}, new double[4], 0));
    assertThrows(IllegalArgumentException.class, () -> new FactorGraph(new int[1], List.of()));
    for (int[] scope : new int[][] {{0, 0}, {0, 2}, {0}}) {
      List<Factor> factors = List.of(new Factor(scope, new double[4], -1));
      assertThrows(IllegalArgumentException.class, () -> Graphs.binary(2, factors));
    }
  }
}
