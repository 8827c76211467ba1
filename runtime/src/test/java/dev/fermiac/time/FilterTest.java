package dev.fermiac.time;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleSmoother;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Range;
import com.google.common.math.Stats;
import dev.fermiac.Filter;
import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Resampling;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.models.Level;
import dev.fermiac.models.LevelSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.Switching;
import dev.fermiac.models.SwitchingSampler;
import dev.fermiac.models.Volatility;
import dev.fermiac.models.VolatilitySampler;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Filters;
import dev.fermiac.testing.Project;
import dev.fermiac.testing.Quiet;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(Quiet.class)
final class FilterTest {
  private static final Sampler<Level> RIVER = new LevelSampler(Level.nile());
  private static final Sampler<Level> FLOWS = RIVER.given(LevelSampler.FLOW, Models.FLOWS);

  @Test
  void nileMatchesTheKalmanFilterAtEveryStep() {
    JsonNode nile = Reference.json("series/nile.json");
    Filter<Level> sampled = RIVER.filter(particleFilter().particles(20_000).seed(1));
    Filter<Level> exact = RIVER.filter(particleFilter().collapse());
    for (int t = 0; t < 100; t++) {
      double flow = nile.get("y").get(t).asDouble();
      for (Filter<Level> filter : List.of(sampled, exact)) {
        Posterior<Level> now = filter.observe(LevelSampler.FLOW, flow).step();
        double largest = filter == exact ? 0 : 5;
        assertThat(now.warnings()).isEmpty();
        Checks.assertNear(
            now.estimate(LevelSampler.LEVEL), nile.get("filteredMean").get(t).asDouble(), largest);
        Checks.assertNear(
            now.estimateSd(LevelSampler.LEVEL), nile.get("filteredSd").get(t).asDouble(), largest);
        Checks.assertNear(
            now.estimateStepLogEvidence(),
            nile.get("logLikelihoodIncrements").get(t).asDouble(),
            largest / 100);
      }
    }
    Checks.assertNear(
        sampled.posterior().estimateLogEvidence(), nile.get("logLikelihood").asDouble(), 0.12);
    Checks.assertNear(
        exact.posterior().estimateLogEvidence(), nile.get("logLikelihood").asDouble(), 0);
  }

  @Test
  void volatilityMatchesTheGridAndTheCrashIsFlagged() {
    JsonNode series = Reference.json("series/stochastic-volatility.json");
    Filter<Volatility> filter =
        new VolatilitySampler(new Volatility(-0.3, 0.96, 0.2)).filter(particleFilter().seed(1));
    List<Integer> flagged = new ArrayList<>();
    double later = 0;
    for (int t = 0; t < 1000; t++) {
      Posterior<Volatility> now =
          filter.observe(VolatilitySampler.Y, series.get("y").get(t).asDouble()).step();
      assertThat(now.mean(VolatilitySampler.X)).isFinite();
      if (!now.warnings().isEmpty()) {
        flagged.add(t);
      } else if (t < 34 || t >= 100) {
        Checks.assertNear(
            now.estimate(VolatilitySampler.X), series.get("filteredMean").get(t).asDouble(), 0.08);
      }
      later +=
          t < 100
              ? 0
              : now.stepLogEvidence() - series.get("logLikelihoodIncrements").get(t).asDouble();
    }
    assertThat(flagged.get(0)).isEqualTo(34);
    assertWithMessage("the warning clears")
        .that(flagged)
        .containsNoneIn(IntStream.range(200, 300).boxed().toList());
    assertThat(later).isWithin(0.75).of(0);
    assertThat(filter.posterior().estimateLogEvidence().warnings().toString())
        .contains("depleted at step 34");
  }

  static Stream<ParticleFiltering> policies() {
    return Stream.concat(
        Stream.of(particleFilter().resampleNever()),
        Arrays.stream(Resampling.values())
            .map(particleFilter()::resampling)
            .flatMap(each -> Stream.of(each, each.resampleAlways())));
  }

  @ParameterizedTest
  @MethodSource("policies")
  @Tag("slow")
  void theEvidenceIsUnbiased(ParticleFiltering policy) {
    Stats ratios =
        Stats.of(
            IntStream.range(0, 3000)
                .mapToDouble(
                    seed ->
                        Math.exp(
                            Filters.filtered(FLOWS, policy.particles(24).seed(seed), 10)
                                    .logEvidence()
                                - Models.FLOWS_LOG_EVIDENCE)));
    double error = ratios.sampleStandardDeviation() / Math.sqrt((double) ratios.count());
    assertThat(error).isLessThan(0.025);
    assertThat(ratios.mean()).isWithin(4 * error).of(1);
  }

  @ParameterizedTest
  @MethodSource("policies")
  @Tag("slow")
  void errorsAreCalibrated(ParticleFiltering policy) {
    int[] covered = new int[2];
    for (int seed = 0; seed < 400; seed++) {
      Posterior<Level> last = Filters.filtered(FLOWS, policy.particles(2000).seed(seed), 10);
      covered[0] +=
          Math.abs(last.mean(LevelSampler.LEVEL) - 1162.7032)
                  < 2 * last.estimate(LevelSampler.LEVEL).standardError()
              ? 1
              : 0;
      covered[1] +=
          Math.abs(last.logEvidence() - Models.FLOWS_LOG_EVIDENCE)
                  < 2 * last.estimateLogEvidence().standardError()
              ? 1
              : 0;
    }
    assertThat(covered[0]).isIn(Range.closed(364, 396));
    assertThat(covered[1]).isIn(Range.closed(364, 396));
  }

  @Test
  void mixedStatesInputsAndPlatesAgreeWithWeighting() {
    Sampler<Models.Cart> cart =
        new Models_CartSampler().given(Models_CartSampler.READING, Models.READINGS);
    Posterior<Models.Cart> whole = cart.run(likelihoodWeighting().samples(2_000_000).seed(1));
    Posterior<Models.Cart> filtered =
        Filters.filtered(cart, particleFilter().particles(200_000).seed(2), 4);
    Filters.assertSameAsStep(filtered, whole, 3, 0.02);
    Checks.assertClose(
        "evidence", filtered.estimateLogEvidence(), whole.estimateLogEvidence(), 0.02);
  }

  @Test
  void aStepsInputsAndObservationsLastForThatStep() {
    Filter<Models.Cart> filter = new Models_CartSampler().filter(particleFilter().collapse());
    filter.step();
    Posterior<Models.Cart> now =
        filter
            .observe(Models_CartSampler.GAP, 5)
            .observe(Models_CartSampler.READING.at(1), 4)
            .step();
    Sampler<Models.Cart> same =
        new Models_CartSampler()
            .steps(3)
            .given(Models_CartSampler.GAP.at(1), 5)
            .given(Models_CartSampler.READING.at(1, 1), 4);
    assertThat(now.mean(Models_CartSampler.GAP)).isEqualTo(5);
    filter.step();
    assertThat(now.mean(Models_CartSampler.GAP)).isEqualTo(1);
    assertThat(now.stepLogEvidence()).isEqualTo(0);
    Filters.assertSameAsStep(
        now, same.run(likelihoodWeighting().samples(1_000_000).seed(1)), 2, 0.02);
  }

  @Test
  void aProposalGuidesTheStepsThatHaveItsObservation() {
    Sampler<Models.Guided> sampler =
        new Models_GuidedSampler()
            .given(Models_GuidedSampler.Y, Arrays.asList(0.2, null, 1.5, 2.5));
    Posterior<Models.Guided> guided =
        Filters.filtered(sampler, particleFilter().resampleAlways().seed(1), 4);
    assertThat(guided.effectiveSampleSize()).isGreaterThan(9500);
    Posterior<Models.Guided> exact = Filters.filtered(sampler, particleFilter().collapse(), 4);
    Checks.assertNear(guided.estimateLogEvidence(), exact.logEvidence(), 0.06);
    Checks.assertNear(guided.estimate("x"), exact.mean("x"), 0.001);
  }

  @Test
  void aForecastWidensAndDisturbsNothing() {
    var method = particleFilter().particles(50_000).seed(1);
    Filter<Level> filter = FLOWS.filter(method);
    for (int t = 0; t < 10; t++) {
      filter.forecast(2);
      filter.step();
    }
    Posterior<Level> ahead = filter.forecast(5);
    filter.forecast(9); // which must leave that one as it is

    Posterior<Level> exact = Filters.filtered(FLOWS, particleFilter().collapse(), 10);
    Checks.assertNear(ahead.estimate(LevelSampler.FLOW), exact.mean(LevelSampler.LEVEL), 1.5);
    Checks.assertNear(
        ahead.estimateSd(LevelSampler.FLOW),
        Math.sqrt(Math.pow(exact.sd(LevelSampler.LEVEL), 2) + 5 * 1469.1 + 15099),
        1.5);
    assertThat(filter.posterior().estimate(LevelSampler.LEVEL))
        .isEqualTo(Filters.filtered(FLOWS, method, 10).estimate(LevelSampler.LEVEL));
    Checks.assertNear(
        filter.posterior().estimateQuantile(LevelSampler.LEVEL, 0.9),
        exact.quantile(LevelSampler.LEVEL, 0.9),
        2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5})
  void aStepThatFailsLeavesTheFilterAsItWas(double resampleBelow) {
    var method = particleFilter().resampleBelow(resampleBelow).seed(1);
    Filter<Models.Box> troubled = new Models_BoxSampler().filter(method);
    Filter<Models.Box> calm = new Models_BoxSampler().filter(method);
    for (double y : new double[] {0.2, 0.9, 0.4}) {
      Checks.assertRefused(
          NoSampleFittedException.class,
          () -> troubled.observe("y", 50).step(),
          "At step " + calm.steps(),
          "y = 50");
      Checks.assertRefused(
          IllegalArgumentException.class,
          () -> troubled.observe("y", Double.NaN),
          "y: the value must be finite");
      assertThat(troubled.observe("y", y).step().estimate("x"))
          .isEqualTo(calm.observe("y", y).step().estimate("x"));
    }
    assertThat(troubled.posterior().logEvidence()).isEqualTo(calm.posterior().logEvidence());
    Posterior<Models.Box> whole =
        new Models_BoxSampler()
            .given(Models_BoxSampler.Y, new double[] {0.2, 0.9, 0.4})
            .run(likelihoodWeighting().seed(1));
    Filters.assertSameAsStep(calm.posterior(), whole, 2, 0.02);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aResetFilterIsAsNew(boolean collapsing) {
    var plain = particleFilter().particles(500).seed(1);
    var method = collapsing ? plain.collapse() : plain;
    Filter<Switching> used = new SwitchingSampler().filter(method);
    used.observe("y", 0.5).step();
    // Sampled particles are depleted by this, and their warning must not outlast the reset.
    assertThat(used.observe("y", 40).step().warnings().isEmpty()).isEqualTo(collapsing);
    used.observe("regime", 1).reset();
    assertThat(used.steps()).isEqualTo(0);
    Checks.assertRefused(IllegalStateException.class, used::posterior, "no step");
    Filter<Switching> fresh = new SwitchingSampler().filter(method);
    for (double y : new double[] {0.2, 1.9, 2.5}) {
      Posterior<Switching> got = used.observe("y", y).step();
      Posterior<Switching> expected = fresh.observe("y", y).step();
      assertThat(got.estimate("x")).isEqualTo(expected.estimate("x"));
      assertThat(got.estimateLogEvidence()).isEqualTo(expected.estimateLogEvidence());
      assertThat(got.toString()).isEqualTo(expected.toString());
    }
  }

  @Test
  void anEnormousOutlierIsFlaggedAndGivesNoNaN() {
    Filter<Level> filter = RIVER.filter(particleFilter().seed(1));
    Posterior<Level> now = filter.observe(LevelSampler.FLOW, 1e12).step();
    assertThat(Checks.kinds(now)).containsExactly(Warning.Kind.DEPLETED_FILTER);
    assertThat(now.toString()).doesNotContain("NaN");
    assertThat(filter.observe(LevelSampler.FLOW, 1000).step().toString()).doesNotContain("NaN");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 3, 4, 5, 8})
  void afterAJumpTheFilterIsRightOrFlagged(double jump) {
    double[] y =
        IntStream.range(0, 90)
            .mapToDouble(t -> 1000 + 100 * Math.sin(t * t) + (t < 60 ? 0 : 100 * jump))
            .toArray();
    Sampler<Level> sampler = new LevelSampler(new Level(10, 100)).given(LevelSampler.FLOW, y);
    Posterior<Level> exact = Filters.filtered(sampler, particleFilter().collapse(), y.length);
    for (int seed = 0; seed < 10; seed++) {
      Posterior<Level> last = Filters.filtered(sampler, particleFilter().seed(seed), y.length);
      if (jump == 0 || last.warnings().isEmpty()) {
        assertThat(last.warnings()).isEmpty();
        Checks.assertNear(last.estimate("level"), exact.mean("level"), 5);
      }
      if (last.estimateLogEvidence().warnings().isEmpty()) {
        Checks.assertNear(last.estimateLogEvidence(), exact.logEvidence(), 2);
      }
    }
  }

  @Test
  void aMoveTooRareForTheParticlesIsFlagged(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        Project.model(
                folder,
                """
          @Initial("z") Bool start() { return Bernoulli.of(0); }
          @Variable Bool z(@Previous boolean z) { return Bernoulli.of(z ? 1 : 1e-6); }
          @Variable Real y(boolean z) { return Normal.of(z ? 2 : 0, 1); }
          """)
            .steps(3);
    assertThat(Checks.kinds(sampler.filter(particleFilter()).step()))
        .contains(Warning.Kind.RARE_STATE);
    assertThat(Checks.kinds(sampler.run(particleSmoother()))).contains(Warning.Kind.RARE_STATE);
    assertThat(sampler.filter(particleFilter().collapse()).step().warnings()).isEmpty();
  }

  @Test
  void aForecastCannotReadTheDataAhead(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        new Project(folder)
            .source(
                "A",
                """
        @Model class A {
          final double[] y = {1, 50, 100};
          @Initial("y") Real start() { return Normal.of(0, 1); }
          @Observed Real y(@Step int t) { return Normal.of(0.9 * y[t - 1], 1); }
        }""")
            .compile()
            .sampler("A");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> sampler.filter(particleFilter()).forecast(2),
        "y cannot be forecast");
  }

  @Test
  void aStaticVariableThatDiesOutIsFlagged() {
    double[] y = IntStream.range(0, 3000).mapToDouble(t -> Math.sin(t * t)).toArray();
    Posterior<Models.Learner> last =
        Filters.filtered(
            new Models_LearnerSampler(new Models.Learner(y)),
            particleFilter().particles(1000).seed(1),
            y.length);
    assertThat(last.warnings().toString()).contains("particleMcmc()");
  }

  @Test
  void threadsChangeNoBit() {
    var method = particleFilter().particles(70_001).seed(1);
    assertThat(Filters.filtered(FLOWS, method.threads(3), 10).estimateLogEvidence())
        .isEqualTo(Filters.filtered(FLOWS, method, 10).estimateLogEvidence());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aWarmStepAllocatesNothing(boolean collapsing) {
    var method =
        collapsing ? particleFilter().particles(1500).collapse() : particleFilter().particles(1500);
    Filter<Switching> switching = new SwitchingSampler().filter(method.seed(1));
    Filter<Models.Plant> plant = new Models_PlantSampler().filter(method.seed(1));
    Filter<Models.Cart> cart = new Models_CartSampler().given("bias", 0).filter(method.seed(1));
    assertThat(
            Checks.allocatedWhenWarm(
                () -> {
                  switching.observe(SwitchingSampler.Y, 0.5).step().mean(SwitchingSampler.X);
                  plant
                      .observe(Models_PlantSampler.HEAT, 1)
                      .step()
                      .probability(Models_PlantSampler.HOT, true);
                  cart.observe(Models_CartSampler.READING, Models.READINGS[0])
                      .step()
                      .sd(Models_CartSampler.SPEED);
                }))
        .isEqualTo(0);
  }

  @Test
  void refusesWhatCannotBeMeant() {
    Filter<Models.Cart> cart = new Models_CartSampler().filter(particleFilter());
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> cart.observe(Models_CartSampler.BIAS, 1),
        "exists only once",
        "on the sampler");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> cart.observe(Models_CartSampler.SPEED.at(0), 1),
        "only the current step");
    Checks.assertRefused(IllegalStateException.class, cart::posterior, "no step");
    Checks.assertRefused(
        IllegalArgumentException.class, () -> cart.forecast(0), "must be positive");
    Checks.assertRefused(
        InferenceException.class,
        () -> new SchoolsSampler(Schools.eight()).filter(particleFilter()),
        "needs a model with time steps");
    Checks.assertRefused(
        InferenceException.class,
        () -> RIVER.filter(particleFilter().particles(Integer.MAX_VALUE)),
        "more memory");
  }
}
