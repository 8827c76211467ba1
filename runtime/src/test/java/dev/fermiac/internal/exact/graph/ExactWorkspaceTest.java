package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ExactWorkspaceTest {
  private static final double TOLERANCE = 1e-10;
  private static final double ZERO = Double.NEGATIVE_INFINITY;

  private static ExactWorkspace workspace(FactorGraph graph, int[] base) {
    return JunctionTree.plan(graph, base, JunctionTree.DEFAULT_TABLE_LIMIT).newWorkspace();
  }

  /** The spreads give plain tables, a mixture, and tables that only logs can hold. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 80, 2000})
  void matchesEnumerationBeforeAndAfterAReload(double spread) {
    int possible = 0;
    for (int seed = 0; seed < 600; seed++) {
      Rng rng = new Rng(seed, 0);
      FactorGraph graph = Graphs.random(rng, spread);
      int[] base = Graphs.observeMore(graph, Graphs.noEvidence(graph), rng);
      ExactWorkspace workspace = workspace(graph, base);
      for (int query = 0; query < 3; query++) {
        possible += check(graph, workspace, Graphs.observeMore(graph, base, rng)) ? 1 : 0;
        if (!graph.factors().isEmpty()) {
          int f = rng.nextInt(graph.factors().size());
          double[] logs = graph.factors().get(f).logValues();
          System.arraycopy(Graphs.logValues(logs.length, spread, rng), 0, logs, 0, logs.length);
          workspace.reload(f);
        }
      }
    }
    assertThat(possible).isGreaterThan(900);
    assertThat(possible).isLessThan(1700);
  }

  private static boolean check(FactorGraph graph, ExactWorkspace workspace, int[] evidence) {
    Enumeration truth = new Enumeration(graph, evidence);
    int[] states = new int[evidence.length];
    if (!truth.isPossible()) {
      assertThat(workspace.mostProbable(evidence, states)).isNegativeInfinity();
      assertThat(workspace.logEvidence(evidence)).isNegativeInfinity();
      assertThrows(IllegalStateException.class, workspace::marginals);
      return false;
    }
    assertThat(workspace.mostProbable(evidence, states)).isWithin(TOLERANCE).of(truth.bestLogJoint);
    assertThat(truth.logJoint(states)).isWithin(TOLERANCE).of(truth.bestLogJoint);
    assertThat(workspace.logEvidence(evidence)).isWithin(TOLERANCE).of(truth.logEvidence);
    for (int v = 0; v < evidence.length; v++) {
      assertClose(workspace.marginals()[v], truth.marginal(v));
      assertThat(evidence[v]).isAnyOf(-1, states[v]);
    }
    for (int f = 0; f < graph.factors().size(); f++) {
      double[] marginal = graph.factors().get(f).logValues().clone();
      workspace.factorMarginal(f, marginal);
      assertClose(marginal, truth.marginal(graph.factors().get(f).scope()));
    }
    return true;
  }

  private static void assertClose(double[] actual, double... expected) {
    assertThat(actual).usingTolerance(TOLERANCE).containsExactly(expected).inOrder();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2000})
  void samplesFollowTheJointPosterior(double spread) {
    int draws = 20_000;
    for (int seed = 0; seed < 40; seed++) {
      Rng rng = new Rng(seed, 1);
      FactorGraph graph = Graphs.random(rng, spread);
      int[] base = Graphs.observeMore(graph, Graphs.noEvidence(graph), rng);
      int[] evidence = Graphs.observeMore(graph, base, rng);
      ExactWorkspace workspace = workspace(graph, base);
      if (workspace.logEvidence(evidence) == ZERO) {
        continue;
      }
      int[] all = IntStream.range(0, evidence.length).toArray();
      double[] joint = new Enumeration(graph, evidence).marginal(all);
      int[] counts = new int[joint.length];
      int[] states = new int[evidence.length];
      for (int i = 0; i < draws; i++) {
        if (i == draws / 2) {
          assertThat(workspace.marginals()).hasLength(all.length); // This rescales the tables.
        }
        workspace.sample(rng, states);
        counts[Enumeration.entry(graph, all, states)]++;
      }
      for (int i = 0; i < joint.length; i++) {
        Counts.assertPlausible(counts[i], draws, joint[i]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aHubRecoversFromOverwhelmingEvidence(boolean inBase) {
    int half = 3000;
    FactorGraph graph = Graphs.hub(2 * half);
    int[] evidence = IntStream.rangeClosed(0, 2 * half).map(v -> v <= half ? 0 : 1).toArray();
    evidence[0] = -1;
    ExactWorkspace workspace = workspace(graph, inBase ? evidence : Graphs.noEvidence(graph));
    double logLikelihood = half * (Math.log(0.999) + Math.log(0.001));
    assertThat(workspace.logEvidence(evidence)).isWithin(TOLERANCE).of(logLikelihood);
    assertClose(workspace.marginals()[0], 0.3, 0.7);
    assertThat(workspace.mostProbable(evidence, new int[evidence.length]))
        .isWithin(TOLERANCE)
        .of(logLikelihood + Math.log(0.7));
  }

  @Test
  void aStateThatFadesAlongAChainIsNotLost() {
    int n = 2000;
    List<Factor> factors = new ArrayList<>();
    for (int v = 1; v < n; v++) {
      factors.add(new Factor(new int[] {v - 1, v}, new double[] {0, ZERO, ZERO, -5}, -1));
    }
    FactorGraph graph = Graphs.binary(n, factors);
    ExactWorkspace workspace = workspace(graph, Graphs.noEvidence(graph));
    for (int observed : new int[] {0, n / 2, n - 1}) {
      int[] evidence = Graphs.noEvidence(graph);
      evidence[observed] = 1;
      assertThat(workspace.logEvidence(evidence)).isWithin(1e-9).of(-5.0 * (n - 1));
      assertClose(workspace.marginals()[7], 0, 1);
    }
  }

  @Test
  void aReloadFromAnotherArrayStaysInItsWorkspace() {
    FactorGraph graph = Graphs.hub(1);
    JunctionTree tree = JunctionTree.plan(graph, new int[] {-1, 1}, 100);
    ExactWorkspace changed = tree.newWorkspace();
    changed.reload(0, new double[] {0, ZERO});
    int[] none = Graphs.noEvidence(graph);
    assertThat(changed.logEvidence(none)).isWithin(TOLERANCE).of(Math.log(0.001));
    assertThat(tree.newWorkspace().logEvidence(none))
        .isWithin(TOLERANCE)
        .of(Math.log(0.3 * 0.001 + 0.7 * 0.999));
  }

  @Test
  void refusesBadInputAndStaleQuestions() {
    ExactWorkspace workspace = workspace(Graphs.hub(1), new int[] {-1, 1});
    for (int[] evidence : new int[][] {{-1}, {2, 1}, {-2, 1}, {-1, 0}}) {
      assertThrows(IllegalArgumentException.class, () -> workspace.logEvidence(evidence));
    }
    for (double[] logs :
        new double[][] {{0}, {0, Double.NaN}, {0, -1e308}, {0, Double.POSITIVE_INFINITY}}) {
      assertThrows(IllegalArgumentException.class, () -> workspace.reload(0, logs));
    }
    int[] evidence = {-1, 1};
    assertThat(workspace.logEvidence(evidence)).isFinite();
    workspace.reload(0);
    assertThrows(IllegalStateException.class, workspace::marginals);
    assertThat(workspace.mostProbable(evidence, new int[2])).isFinite();
    assertThrows(IllegalStateException.class, () -> workspace.sample(new Rng(0, 0), new int[2]));
  }
}
