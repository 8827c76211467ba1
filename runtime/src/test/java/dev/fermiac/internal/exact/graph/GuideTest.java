package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GuideTest {
  private static final int BLOCKS = 20;
  private static final int DRAWS = BLOCKS * Guide.BLOCK;

  /**
   * A weight implies the probability that its state was drawn with. That must match how often the
   * state comes up, which tests the weights without any help from the guide's being good.
   */
  @ParameterizedTest
  @ValueSource(doubles = {1, 80, 2000})
  void weightsAreTheTargetOverTheProbabilityOfDrawing(double spread) {
    int split = 0;
    for (int seed = 0; seed < 300; seed++) {
      Rng rng = new Rng(seed, 3);
      FactorGraph loose = Graphs.random(rng, spread);
      FactorGraph graph = seed % 3 == 0 ? loose : Graphs.tangle(loose, rng, spread);
      int[] evidence = Graphs.observeMore(graph, Graphs.noEvidence(graph), rng);
      GuidePlan plan = Guide.plan(graph, evidence, seed % 4 == 0 ? 1 << 20 : seed % 4 * 2);
      Guide guide = plan.build();
      assertThat(guide.isExact()).isEqualTo(plan.isExact());
      assertThat(guide.isExact() || seed % 4 > 0).isTrue();
      split += guide.isExact() || guide.logUpperBound() == Double.NEGATIVE_INFINITY ? 0 : 1;
      check(graph, evidence, guide, rng);
    }
    assertThat(split).isGreaterThan(20);
  }

  private static void check(FactorGraph graph, int[] evidence, Guide guide, Rng rng) {
    Enumeration truth = new Enumeration(graph, evidence);
    assertThat(guide.logUpperBound()).isAtLeast(truth.logEvidence - 1e-9);
    int[] all = IntStream.range(0, evidence.length).toArray();
    double[] posterior = truth.marginal(all);
    int[] counts = new int[posterior.length];
    double[] implied = new double[posterior.length];
    GuideWorkspace workspace = guide.newWorkspace();
    int[][] columns = new int[all.length][];
    Arrays.setAll(columns, v -> new int[evidence[v] < 0 ? Guide.BLOCK : 0]);
    double[] logWeights = new double[Guide.BLOCK];
    int[] state = evidence.clone();
    for (int block = 0; block < BLOCKS; block++) {
      Arrays.stream(columns).forEach(column -> Arrays.fill(column, -1));
      Arrays.fill(logWeights, 3);
      workspace.draw(rng, columns, logWeights, Guide.BLOCK);
      for (int p = 0; p < Guide.BLOCK; p++) {
        for (int v : all) {
          state[v] = evidence[v] < 0 ? columns[v][p] : evidence[v];
          require(state[v] >= 0 && state[v] < graph.cardinalities()[v], "a valid state");
        }
        double logWeight = logWeights[p] - 3;
        double logJoint = truth.logJoint(state);
        if (logJoint == Double.NEGATIVE_INFINITY) {
          require(logWeight == logJoint, "no weight for an impossible state");
          require(!guide.isExact() || !truth.isPossible(), "no dead particle from an exact guide");
          continue;
        }
        require(logWeight <= guide.logUpperBound() + 1e-9, "a weight within the bound");
        require(
            !guide.isExact() || Math.abs(logWeight - truth.logEvidence) < 1e-9,
            "a constant weight");
        int entry = Enumeration.entry(graph, all, state);
        counts[entry]++;
        implied[entry] = Math.exp(logJoint - logWeight);
      }
    }
    assertThat(Arrays.stream(implied).sum()).isAtMost(1 + 1e-9);
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        Counts.assertPlausible(counts[i], DRAWS, implied[i]);
      } else if (truth.isPossible()) {
        // The bound makes this a floor on the probability of drawing the state.
        Counts.assertPlausible(
            0, DRAWS, posterior[i] * Math.exp(truth.logEvidence - guide.logUpperBound()));
      }
    }
  }

  /** Truth's subjects are too slow for millions of particles. */
  private static void require(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("expected " + what);
    }
  }

  @Test
  void estimatesAFrustratedGridFromSmallTables() {
    FactorGraph grid = Graphs.grid(12, 12, 0.5);
    int[] none = Graphs.noEvidence(grid);
    Guide guide = Guide.plan(grid, none, 32).build();
    assertThat(guide.isExact()).isFalse();
    ExactWorkspace exact = JunctionTree.plan(grid, none, 1 << 22).newWorkspace();
    assertAgree(
        new GuidedRun(grid, none, guide, 200_000, 1), exact.logEvidence(none), exact.marginals());
  }

  /** Without fields, flipping every spin changes nothing, so each marginal is a half. */
  @Test
  @Tag("slow")
  void estimatesAGridThatIsTooWideToBeExact() {
    List<Factor> bonds =
        Graphs.grid(30, 30, 0.4).factors().stream().filter(f -> f.scope().length == 2).toList();
    FactorGraph grid = Graphs.binary(900, bonds);
    int[] none = Graphs.noEvidence(grid);
    assertThat(JunctionTree.plan(grid, none, JunctionTree.DEFAULT_TABLE_LIMIT).fits()).isFalse();
    GuidedRun coarse = new GuidedRun(grid, none, Guide.plan(grid, none, 1024).build(), 50_000, 1);
    GuidedRun fine = new GuidedRun(grid, none, Guide.plan(grid, none, 16_384).build(), 50_000, 2);
    assertThat(fine.relativeError).isLessThan(0.01);
    assertThat(coarse.logEvidence)
        .isWithin(5 * Math.hypot(coarse.relativeError, fine.relativeError))
        .of(fine.logEvidence);
    double[][] halves = new double[900][];
    Arrays.fill(halves, new double[] {0.5, 0.5});
    assertMarginals(coarse, halves);
  }

  private static void assertAgree(GuidedRun run, double logEvidence, double[][] marginals) {
    assertThat(run.logEvidence).isWithin(5 * run.relativeError).of(logEvidence);
    assertMarginals(run, marginals);
  }

  private static void assertMarginals(GuidedRun run, double[][] marginals) {
    assertThat(run.effectiveSamples).isGreaterThan(10_000);
    double standardError = 0.5 / Math.sqrt(run.effectiveSamples);
    for (int v = 0; v < marginals.length; v++) {
      assertThat(run.marginals[v][0]).isWithin(5.5 * standardError).of(marginals[v][0]);
    }
  }

  @Test
  void aHubRecoversFromOverwhelmingEvidence() {
    FactorGraph hub = Graphs.hub(6000);
    int[] evidence = IntStream.rangeClosed(0, 6000).map(v -> v <= 3000 ? 0 : 1).toArray();
    evidence[0] = -1;
    Guide guide = Guide.plan(hub, evidence, 2).build();
    assertThat(guide.logUpperBound()).isWithin(1e-9).of(3000 * (Math.log(0.999) + Math.log(0.001)));
    double share = new GuidedRun(hub, evidence, guide, DRAWS, 1).marginals[0][0];
    Counts.assertPlausible((int) Math.round(share * DRAWS), DRAWS, 0.3);
  }

  @Test
  void aGenerousLimitDoesNotExhaustMemoryOnAWideGraph() {
    FactorGraph grid = Graphs.grid(60, 60, 1);
    GuidePlan plan = Guide.plan(grid, Graphs.noEvidence(grid), Guide.DEFAULT_TABLE_LIMIT);
    assertThat(plan.isExact()).isFalse();
    assertThat(plan.totalEntries()).isLessThan(35e6);
  }

  @Test
  void refusesANanAndAnOversizedBlock() {
    FactorGraph bad =
        Graphs.binary(1, List.of(new Factor(new int[] {0}, new double[] {0, Double.NaN}, 0)));
    assertThrows(IllegalArgumentException.class, Guide.plan(bad, new int[] {-1}, 4)::build);
    GuideWorkspace workspace = Guide.plan(Graphs.hub(0), new int[] {-1}, 4).build().newWorkspace();
    assertThrows(
        IllegalArgumentException.class,
        () -> workspace.draw(new Rng(0, 0), new int[1][513], new double[513], 513));
  }
}
