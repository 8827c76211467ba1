package dev.fermiac.time;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.particleFilter;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.Filter;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.models.Level;
import dev.fermiac.models.LevelSampler;
import dev.fermiac.models.Switching;
import dev.fermiac.models.SwitchingSampler;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Filters;
import dev.fermiac.testing.Reference;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class CollapseTest {
  private static <M> Posterior<M> assertAgrees(
      Sampler<M> sampler, ParticleFiltering method, int steps, List<String> collapsed) {
    assertThat(sampler.filter(method).collapsed()).isEqualTo(collapsed);
    Posterior<M> whole = sampler.run(likelihoodWeighting().samples(2_000_000).seed(1));
    Posterior<M> filtered = Filters.filtered(sampler, method.particles(50_000).seed(2), steps);
    Filters.assertSameAsStep(filtered, whole, steps - 1, 0.03);
    Checks.assertClose(
        "evidence", filtered.estimateLogEvidence(), whole.estimateLogEvidence(), 0.03);
    return filtered;
  }

  @Test
  void coupledStatesWithADeterministicOneAndAStaticOne() {
    Posterior<Models.Cart> cart =
        assertAgrees(
            new Models_CartSampler().given(Models_CartSampler.READING, Models.READINGS),
            particleFilter().collapse(),
            4,
            List.of("bias", "speed"));
    assertThat(cart.estimateLogEvidence().standardError()).isEqualTo(0);
    assertThat(cart.estimate(Models_CartSampler.POSITION).standardError()).isEqualTo(0);
    assertThat(cart.estimate(Models_CartSampler.ENERGY).standardError()).isGreaterThan(0);
  }

  @Test
  void aSampledStaticVariableBesideAKalmanFilter() {
    assertAgrees(
        new Models_CartSampler().given(Models_CartSampler.READING, Models.READINGS),
        particleFilter().collapse(Models_CartSampler.SPEED),
        4,
        List.of("speed"));
  }

  @Test
  @Tag("slow")
  void vectorsWithAMissingStep() {
    double[][] seen = {{1.2, 0.8}, {0.3, 1.5}, null, {-0.9, -0.2}, null};
    assertAgrees(
        new Models_SpiralSampler().given(Models_SpiralSampler.SEEN, seen),
        particleFilter().collapse(),
        5,
        List.of("state"));
  }

  @Test
  void aSampledChildInformsTheKalmanFilter() {
    assertAgrees(
        new Models_RadarSampler()
            .given(Models_RadarSampler.RANGE, new double[] {2.1, 2.4, 3.2, 3.9}),
        particleFilter().collapse(),
        4,
        List.of("speed"));
  }

  private static final Sampler<Models.Plant> PLANT =
      new Models_PlantSampler()
          .given(Models_PlantSampler.ALARM, Arrays.asList(false, true, null, true, null))
          .given(Models_PlantSampler.HEAT, Arrays.asList(0.3, null, 2.2, 1.4, null));

  @Test
  void coupledFiniteChainsAreExact() {
    Posterior<Models.Plant> plant =
        assertAgrees(PLANT, particleFilter().collapse(), 5, List.of("hot", "wear"));
    assertThat(plant.estimate(Models_PlantSampler.ALARM, true).standardError()).isEqualTo(0);
    Sampler<Models.Plant> finite =
        PLANT.given(Models_PlantSampler.HEAT, new double[] {0.3, 1, 2.2, 1.4, -1});
    Posterior<Models.Plant> exact = finite.run(exact());
    Posterior<Models.Plant> filtered = Filters.filtered(finite, particleFilter().collapse(), 5);
    assertThat(filtered.logEvidence()).isWithin(1e-12).of(exact.logEvidence());
    assertThat(filtered.probability("wear", "WORN"))
        .isWithin(1e-12)
        .of(exact.probability("wear[4]", "WORN"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"hot", "wear"})
  void oneFiniteChainWhileTheOtherIsSampled(String name) {
    assertAgrees(PLANT, particleFilter().collapse(name), 5, List.of(name));
  }

  @Test
  void aRegimeWithASampledContinuousChild() {
    assertAgrees(
        new SwitchingSampler().given(SwitchingSampler.Y, new double[] {0.2, 1.9, 2.5}),
        particleFilter().collapse(SwitchingSampler.REGIME),
        3,
        List.of("regime"));
  }

  @Test
  void aStaticFiniteVariable() {
    assertAgrees(
        new Models_LearnerSampler(new Models.Learner(new double[] {0.8, 1.7, 1.1})),
        particleFilter().collapse("shifted"),
        3,
        List.of("shifted"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSwitchingModelMatchesItsReference(boolean collapsing) {
    JsonNode series = Reference.json("series/switching.json");
    var method = particleFilter().particles(100_000).seed(1);
    Filter<Switching> filter =
        new SwitchingSampler().filter(collapsing ? method.collapse() : method);
    assertThat(filter.collapsed()).isEqualTo(collapsing ? List.of("x") : List.of());
    for (int t = 0; t < 14; t++) {
      Posterior<Switching> now =
          filter.observe(SwitchingSampler.Y, series.get("y").get(t).asDouble()).step();
      Checks.assertNear(
          now.estimate(SwitchingSampler.X), series.get("filteredMean").get(t).asDouble(), 0.02);
      Checks.assertNear(
          now.estimateSd(SwitchingSampler.X), series.get("filteredSd").get(t).asDouble(), 0.02);
      Checks.assertNear(
          now.estimate(SwitchingSampler.REGIME, 1),
          series.get("filteredRegimeProbability").get(t).get(1).asDouble(),
          0.02);
    }
    Checks.assertNear(
        filter.posterior().estimateLogEvidence(), series.get("logLikelihood").asDouble(), 0.05);
  }

  @Test
  @Tag("slow")
  void aCovarianceStaysAtItsSteadyStateForAMillionSteps() {
    Filter<Models.Cart> filter =
        new Models_CartSampler().given("bias", 0).filter(particleFilter().collapse());
    double steady = 0;
    for (int t = 0; t < 1_000_000; t++) {
      Posterior<Models.Cart> now =
          filter.observe(Models_CartSampler.READING, Models.READINGS[t % 4]).step();
      steady = t == 999 ? now.sd(Models_CartSampler.POSITION) : steady;
    }
    assertThat(steady).isGreaterThan(0.5);
    assertThat(filter.posterior().sd(Models_CartSampler.POSITION)).isWithin(1e-12).of(steady);
  }

  @Test
  void aDiffuseStartCostsNoAccuracy() {
    Posterior<Level> second =
        Filters.filtered(
            new LevelSampler(new Level(1e-9, 1e-6)).given(LevelSampler.FLOW, new double[] {5, 5}),
            particleFilter().collapse(),
            2);
    assertThat(second.sd(LevelSampler.LEVEL)).isWithin(1e-12).of(1e-6 / Math.sqrt(2));
  }

  @Test
  void whatIsImpossibleIsProvedSo() {
    Filter<Models.Plant> filter = new Models_PlantSampler().filter(particleFilter().collapse());
    Checks.assertRefused(
        ImpossibleEvidenceException.class,
        () -> filter.observe("wear", "BROKEN").step(),
        "At step 0",
        "wear = BROKEN");
    assertThat(filter.observe("wear", "WORN").step().logEvidence())
        .isWithin(1e-12)
        .of(Math.log(0.29));
  }

  @Test
  void refusalsSayWhy() {
    Checks.assertRefused(
        InferenceException.class,
        () -> new Models_RadarSampler().filter(particleFilter().collapse("position")),
        "position cannot be collapsed",
        "range depends on position");
    Checks.assertRefused(
        InferenceException.class,
        () -> new Models_BoxSampler().filter(particleFilter().collapse("x")),
        "x cannot be collapsed",
        "normal");
    Checks.assertRefused(
        InferenceException.class,
        () -> new SwitchingSampler().filter(particleFilter().collapse("x", "regime")),
        "regime cannot be collapsed",
        "Kalman filter depends on it");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> new Models_CartSampler().filter(particleFilter().collapse("position")),
        "whole variables");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> new Models_CartSampler().filter(particleFilter().collapse("sped")),
        "speed");
  }
}
