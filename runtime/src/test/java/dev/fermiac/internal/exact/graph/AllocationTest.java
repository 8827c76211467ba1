package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.testing.Checks.leastAllocatedBy;

import dev.fermiac.spi.family.Rng;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class AllocationTest {

  @ParameterizedTest
  @ValueSource(doubles = {1, 1000})
  void exactQueriesAllocateNothing(double coupling) {
    FactorGraph grid = Graphs.grid(5, 5, coupling);
    int[] evidence = Graphs.noEvidence(grid);
    ExactWorkspace workspace = JunctionTree.plan(grid, evidence, 1 << 20).newWorkspace();
    evidence[3] = 1;
    Rng rng = new Rng(0, 0);
    int[] states = new int[25];
    double[] marginal = new double[4];
    Runnable queries =
        () -> {
          workspace.reload(2);
          workspace.mostProbable(evidence, states);
          workspace.logEvidence(evidence);
          workspace.sample(rng, states);
          workspace.marginals();
          workspace.factorMarginal(2, marginal);
        };
    assertThat(leastAllocatedBy(5, queries)).isEqualTo(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1000})
  void guidedDrawsAllocateNothing(double coupling) {
    FactorGraph grid = Graphs.grid(5, 5, coupling);
    GuideWorkspace workspace = Guide.plan(grid, Graphs.noEvidence(grid), 8).build().newWorkspace();
    Rng rng = new Rng(0, 0);
    int[][] columns = new int[25][Guide.BLOCK];
    double[] logWeights = new double[Guide.BLOCK];
    assertThat(leastAllocatedBy(5, () -> workspace.draw(rng, columns, logWeights, 500)))
        .isEqualTo(0);
  }
}
