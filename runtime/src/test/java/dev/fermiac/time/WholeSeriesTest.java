package dev.fermiac.time;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleMcmc;
import static dev.fermiac.Methods.particleSmoother;

import com.fasterxml.jackson.databind.JsonNode;
import dev.fermiac.ChainMethod;
import dev.fermiac.Gradients;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.models.Level;
import dev.fermiac.models.LevelSampler;
import dev.fermiac.models.Switching;
import dev.fermiac.models.SwitchingSampler;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Project;
import dev.fermiac.testing.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

final class WholeSeriesTest {
  private static final Sampler<Level> RIVER = new LevelSampler(Level.nile());

  static Stream<InferenceMethod> smoothers() {
    return Stream.of(
        particleSmoother().seed(1),
        particleSmoother().collapse().seed(1),
        nuts().seed(1),
        gibbs().seed(1),
        particleMcmc().particles(400).warmup(10).draws(600).seed(1));
  }

  @ParameterizedTest
  @MethodSource("smoothers")
  void nileMatchesTheKalmanSmoother(InferenceMethod method) {
    JsonNode nile = Reference.json("series/nile.json");
    Posterior<Level> posterior =
        RIVER.given(LevelSampler.FLOW, Posteriors.reals(nile, "y")).run(method);
    for (int t = 0; t < 100; t++) {
      Checks.assertNear(
          posterior.estimate(LevelSampler.LEVEL.at(t)),
          nile.get("smoothedMean").get(t).asDouble(),
          4);
      Checks.assertNear(
          posterior.estimateSd(LevelSampler.LEVEL.at(t)),
          nile.get("smoothedSd").get(t).asDouble(),
          4);
    }
  }

  static Stream<InferenceMethod> switchingSmoothers() {
    var method = particleSmoother().particles(20_000).draws(5000).seed(1);
    return Stream.of(method, method.collapse(SwitchingSampler.X));
  }

  static Stream<Sampler<?>> partlyLinear() {
    return Stream.of(
        new Models_CartSampler()
            .given("bias", 0.2)
            .given(Models_CartSampler.READING, Models.READINGS)
            .steps(5),
        new Models_SpiralSampler()
            .given(Models_SpiralSampler.SEEN, new double[][] {{1, 0.5}, null, {0.2, 1}}),
        new Models_RadarSampler()
            .given(Models_RadarSampler.RANGE, new double[] {2, 2.4, 3.1, 3.6})
            .steps(5),
        new Models_PlantSampler().given(Models_PlantSampler.HEAT, new double[] {0.3, 1, 2.2}));
  }

  @ParameterizedTest
  @MethodSource("partlyLinear")
  @Tag("slow")
  void collapsingKeepsTheSmoothedAnswer(Sampler<?> sampler) {
    Checks.assertAgree(
        sampler.run(particleSmoother().collapse().passes(30).seed(1)),
        sampler.run(likelihoodWeighting().samples(1_000_000).seed(1)),
        0.03);
  }

  @ParameterizedTest
  @MethodSource("switchingSmoothers")
  void theSmootherMatchesTheSwitchingReference(InferenceMethod method) {
    JsonNode series = Reference.json("series/switching.json");
    Posterior<Switching> posterior =
        new SwitchingSampler().given(SwitchingSampler.Y, Posteriors.reals(series, "y")).run(method);
    assertThat(posterior.warnings()).isEmpty();
    for (int t = 0; t < 14; t++) {
      Checks.assertNear(
          posterior.estimate(SwitchingSampler.REGIME.at(t), 1),
          series.get("smoothedRegimeProbability").get(t).get(1).asDouble(),
          0.015);
    }
    Checks.assertNear(
        posterior.estimateLogEvidence(), series.get("logLikelihood").asDouble(), 0.03);
  }

  @Test
  void derivedStatesAndFiniteChainsAreSmoothed() {
    Sampler<Models.Cart> cart =
        new Models_CartSampler()
            .given("bias", 0.2)
            .given(Models_CartSampler.READING, Models.READINGS);
    Checks.assertAgree(
        cart.run(particleSmoother().passes(30).seed(1)),
        cart.run(likelihoodWeighting().samples(1_000_000).seed(1)),
        0.03);
    Sampler<Models.Plant> plant =
        new Models_PlantSampler()
            .given(Models_PlantSampler.HEAT, new double[] {0.3, 1, 2.2, 1.4, -1});
    Checks.assertAgree(plant.run(particleSmoother().passes(30).seed(1)), plant.run(exact()), 0.01);
    Checks.assertAgree(plant.run(gibbs().draws(10_000).seed(1)), plant.run(exact()), 0.02);
  }

  @Test
  void theSmootherSaysWhatItCannotDo() {
    Sampler<Switching> series =
        new SwitchingSampler().given(SwitchingSampler.Y, new double[] {0.1, 2});
    Checks.assertRefused(
        InferenceException.class,
        () -> series.run(particleSmoother().collapse(SwitchingSampler.REGIME)),
        "regime",
        "only normal");
    assertThat(
            Checks.kinds(
                series.run(particleSmoother().timeLimit(Duration.ofNanos(1)).threads(1).seed(1))))
        .contains(Warning.Kind.STOPPED_EARLY);
  }

  @Test
  void aPreparedQueryTakesEverySortOfSeries() {
    boolean[] alarms = {true, false};
    Models.Plant.Wear[] wear = {null, Models.Plant.Wear.WORN};
    Sampler<Models.Plant> plant =
        new Models_PlantSampler().given(Models_PlantSampler.HEAT, new double[] {0.3, 1});
    assertThat(
            plant
                .prepare(exact())
                .observe(Models_PlantSampler.ALARM, alarms)
                .observe(Models_PlantSampler.WEAR, wear)
                .run()
                .logEvidence())
        .isWithin(1e-12)
        .of(
            plant
                .given(Models_PlantSampler.ALARM, alarms)
                .given(Models_PlantSampler.WEAR, wear)
                .run(exact())
                .logEvidence());
    Sampler<Models.Cart> cart = new Models_CartSampler().steps(4);
    var method = likelihoodWeighting().samples(1000).seed(1);
    assertThat(
            cart.prepare(method)
                .observe(Models_CartSampler.READING, Models.READINGS)
                .run()
                .logEvidence())
        .isEqualTo(
            cart.given(Models_CartSampler.READING, Models.READINGS).run(method).logEvidence());
  }

  @Test
  void threadsChangeNoBitOfTheSmoother() {
    Sampler<Level> flows = RIVER.given(LevelSampler.FLOW, Models.FLOWS);
    assertThat(flows.run(particleSmoother().threads(3).seed(1)).estimate("level[4]"))
        .isEqualTo(flows.run(particleSmoother().threads(1).seed(1)).estimate("level[4]"));
  }

  @TestFactory
  Stream<DynamicTest> staticParametersAreLearned() {
    Sampler<Models.Learner> learner =
        new Models_LearnerSampler(
            new Models.Learner(new double[] {0.8, 1.7, Double.NaN, 2.1, 0.4}));
    Posterior<Models.Learner> weighted =
        learner.run(likelihoodWeighting().samples(2_000_000).seed(1));
    return DynamicTest.stream(
        Stream.<ChainMethod<?>>of(particleMcmc(), nuts(), gibbs()),
        Object::toString,
        method -> Checks.assertAgree(learner.run(method.draws(5000).seed(1)), weighted, 0.04));
  }

  @Test
  void nutsSumsAHiddenChainOut() {
    Sampler<Models.Moods> moods =
        new Models_MoodsSampler()
            .given(Models_MoodsSampler.Y, new double[] {0.1, -0.6, 2.3, 1.8, 2.9, 0.7});
    Posterior<Models.Moods> posterior = moods.run(nuts().seed(1));
    assertThat(posterior.updates().get("high")).startsWith("summed out");
    Checks.assertAgree(
        posterior, moods.run(likelihoodWeighting().samples(2_000_000).seed(1)), 0.02);
    Gradients gradients = new Gradients(moods);
    assertThat(gradients.taped).isEmpty();
    gradients.assertRight("moods", 3);
  }

  @Test
  void forwardSimulatesAndStepsForecast() {
    Checks.assertNear(
        RIVER.steps(11).run(forward().seed(1)).estimateSd(LevelSampler.FLOW.at(10)),
        Math.sqrt(250_000 + 14691 + 15099),
        2);
    Sampler<Level> flows = RIVER.given(LevelSampler.FLOW, Models.FLOWS);
    Checks.assertNear(
        flows.steps(13).run(gibbs().seed(1)).estimate(LevelSampler.FLOW.at(12)), 1162.7032, 2);
    Checks.assertNear(
        flows.run(gibbs().seed(1)).predict(flows.steps(13)).estimate(LevelSampler.FLOW.at(12)),
        1162.7032,
        2);
    Checks.assertNear(flows.run().estimate(LevelSampler.LEVEL.at(9)), 1162.7032, 3);
  }

  @Test
  void theNumberOfStepsIsChecked() {
    Sampler<Level> flows = RIVER.given(LevelSampler.FLOW, Models.FLOWS);
    Checks.assertRefused(
        InferenceException.class, () -> RIVER.run(nuts()), "not their number", "steps(n)");
    Checks.assertRefused(
        IllegalArgumentException.class, () -> flows.steps(4), "would leave out flow[4]");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> flows.given(LevelSampler.LEVEL, new double[3]),
        "3 values",
        "earlier series has 10");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> RIVER.steps(2).given(LevelSampler.FLOW, new double[3]),
        "there are 2 steps");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> flows.given(LevelSampler.FLOW, 3),
        "The first is the step");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> flows.given(LevelSampler.FLOW.at(10), 3),
        "flow[10] does not exist");
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> RIVER.given(LevelSampler.FLOW, new double[] {1, Double.NaN}),
        "flow[1] is NaN");
    Checks.assertRefused(
        InferenceException.class,
        () -> new Models_CartSampler().steps(2).run(particleSmoother()),
        "bias",
        "particleMcmc()");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "@Variable Real x(@Previous double x) { return Normal.of(x, 1); } | Add a method marked @Initial(\"x\")",
        "@Initial(\"y\") Real a() { return Normal.of(0, 1); } | which is not a variable",
        "@Initial(\"x\") double a() { return 0; } @Variable Real x(@Previous double x) { return Normal.of(x, 1); } | must return Real",
        "@Initial(\"x\") Real a(@Previous double x) { return Normal.of(x, 1); } @Variable Real x() { return Normal.of(0, 1); } | no previous values",
        "@Variable Real x(@Step double t) { return Normal.of(t, 1); } | @Step goes on an int",
        "@Derived double d(@Previous double z) { return z; } | unknown parent z",
        "static double y; @Observed Real y(@Step int t) { return Normal.of(t, 1); } | one dimension for the steps",
        "@Variable Real m() { return Normal.of(0, 1); } @Proposal(\"m\") Real q(@Step int t) { return Normal.of(t, 1); } | exists only once"
      })
  void mistakesAreCompileErrors(String members, String message, @TempDir Path folder)
      throws IOException {
    Project project = new Project(folder).source("A", "@Model record A() { " + members + " }");
    assertThat(project.tryToCompile()).isFalse();
    assertThat(project.messages(Diagnostic.Kind.ERROR).toString()).contains(message);
  }
}
