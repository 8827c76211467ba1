package dev.fermiac.internal.exact.graph;

import static com.google.common.truth.Truth.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

final class ReferenceQueriesTest {
  private static final Map<String, ReferenceNetwork> LOADED = new HashMap<>();

  private static ReferenceNetwork load(String name) throws Exception {
    if (!LOADED.containsKey(name)) {
      LOADED.put(name, new ReferenceNetwork(name));
    }
    return LOADED.get(name);
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void onePlanAnswersEveryQuery(String name) throws Exception {
    ReferenceNetwork network = load(name);
    ExactWorkspace workspace = workspace(network, Graphs.noEvidence(network.graph));
    for (JsonNode query : network.queries) {
      check(network, query, workspace);
    }
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void aPlanThatAbsorbsTheEvidenceAgrees(String name) throws Exception {
    ReferenceNetwork network = load(name);
    for (JsonNode query : network.queries) {
      if (!query.get("evidence").isEmpty()) {
        check(network, query, workspace(network, network.evidence(query)));
      }
    }
  }

  private static ExactWorkspace workspace(ReferenceNetwork network, int[] base) {
    return JunctionTree.plan(network.graph, base, JunctionTree.DEFAULT_TABLE_LIMIT).newWorkspace();
  }

  private static void check(ReferenceNetwork network, JsonNode query, ExactWorkspace workspace) {
    int[] evidence = network.evidence(query);
    double logEvidence = workspace.logEvidence(evidence);
    if (query.get("logEvidence").isNull()) {
      assertThat(logEvidence).isNegativeInfinity();
      return;
    }
    assertThat(logEvidence).isWithin(1e-9).of(query.get("logEvidence").asDouble());
    assertThat(network.worstError(query, workspace.marginals())).isWithin(1e-9).of(0);
    if (query.has("mpe")) {
      double best = query.get("mpe").get("logJoint").asDouble();
      int[] states = new int[evidence.length];
      assertThat(workspace.mostProbable(evidence, states)).isWithin(1e-9).of(best);
      assertThat(Enumeration.logJoint(network.graph, states)).isWithin(1e-9).of(best);
    }
  }

  @ParameterizedTest
  @FieldSource("dev.fermiac.testing.Networks#ALL")
  void aGuideAnswersTheRareQuery(String name) throws Exception {
    ReferenceNetwork network = load(name);
    boolean large = name.equals("barley") || name.equals("diabetes");
    JsonNode query = network.query("rare");
    int[] evidence = network.evidence(query);
    Guide guide =
        Guide.plan(network.graph, evidence, large ? Guide.DEFAULT_TABLE_LIMIT : 4096).build();
    // A million samples are allowed, but a good guide needs far fewer for the same accuracy.
    double share = new GuidedRun(network.graph, evidence, guide, 4096, 0).effectiveSamples / 4096;
    int samples = (int) Math.min(30_000 / share, 1e6);
    GuidedRun run = new GuidedRun(network.graph, evidence, guide, samples, 1);
    assertThat(run.effectiveSamples).isGreaterThan(20_000);
    assertThat(network.worstError(query, run.marginals)).isWithin(0.02).of(0);
    double logEvidence = query.get("logEvidence").asDouble();
    assertThat(guide.logUpperBound()).isAtLeast(logEvidence - 1e-9);
    assertThat(run.logEvidence)
        .isWithin(guide.isExact() ? 1e-9 : 5 * run.relativeError)
        .of(logEvidence);
  }
}
