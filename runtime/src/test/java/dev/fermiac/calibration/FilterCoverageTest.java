package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;
import static dev.fermiac.calibration.Coverage.*;
import static dev.fermiac.calibration.Question.*;

import dev.fermiac.ParticleFiltering;
import dev.fermiac.Posterior;
import dev.fermiac.Resampling;
import dev.fermiac.Sampler;
import dev.fermiac.testing.Filters;
import dev.fermiac.testing.Quiet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@ExtendWith(Quiet.class)
class FilterCoverageTest {
  private static final int STEPS = 15;
  private static final double[] READINGS = Tide.LIVELY.simulate(STEPS, 1, new Random(1)).readings();
  private static final Sampler<Tide> SAMPLER = Tide.LIVELY.given(READINGS).intervene("noise", 1);
  private static final TideGrid GRID = new TideGrid(Tide.LIVELY, 0.04);
  private static final Truth TRUTH = GRID.given(READINGS, 1);

  private static List<Question> about(Truth truth, String step) {
    return new ArrayList<>(
        List.of(
            chance(truth, "rising" + step),
            mean(truth, "level" + step),
            sd(truth, "level" + step),
            quantile(truth, "level" + step, 0.8),
            cosine(truth, "level" + step)));
  }

  static Stream<ParticleFiltering> filters() {
    ParticleFiltering method = particleFilter().particles(1000);
    return Stream.of(
        method,
        method.resampleAlways().resampling(Resampling.MULTINOMIAL),
        method.particles(400).collapse("level"),
        method.collapse("rising"));
  }

  @ParameterizedTest
  @MethodSource
  void filters(ParticleFiltering method) {
    double before = GRID.given(Arrays.copyOf(READINGS, STEPS - 1), 1).mass("level");
    List<Question> questions = about(TRUTH, "");
    questions.add(logEvidence(TRUTH, "level"));
    questions.add(
        new Question(
            "step's evidence",
            Posterior::estimateStepLogEvidence,
            Math.log(TRUTH.mass("level") / before)));
    assertCalibrated(
        method.toString(),
        seed -> Filters.filtered(SAMPLER, method.seed(seed), STEPS),
        FEW_SEEDS,
        questions);
  }

  @Test
  void functionsOfAnExactFilter() {
    Tide calm = new Tide(0.7, 0, 0.6);
    double[] readings = Arrays.copyOf(READINGS, 3);
    Sampler<Tide> sampler = calm.given(readings).intervene("noise", 1);
    Sampler<Tide> linear = sampler.given(TideSampler.RISING, new boolean[3]);
    assertCalibrated(
        "an exact filter",
        seed -> Filters.filtered(linear, particleFilter().collapse().seed(seed), 3),
        FEW_SEEDS,
        List.of(cosine(new TideGrid(calm, 0.1).given(readings, 1), "level")));
  }

  @Test
  void forecasts() {
    ParticleFiltering method = particleFilter().particles(1000);
    Truth truth = GRID.given(new double[] {READINGS[0], Double.NaN, Double.NaN}, 1);
    Sampler<Tide> sampler = new TideSampler(Tide.LIVELY).intervene("noise", 1);
    assertCalibrated(
        "forecast",
        seed -> {
          var filter = sampler.filter(method.seed(seed));
          filter.observe("reading", READINGS[0]).step();
          return filter.forecast(2);
        },
        MANY_SEEDS,
        about(truth, ""));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void smoother(boolean collapsed) {
    double[] readings = Arrays.copyOf(READINGS, 6);
    Truth truth = GRID.given(readings, 1);
    List<Question> questions = about(truth, "[2]");
    questions.add(logEvidence(truth, "level"));
    Sampler<Tide> sampler = Tide.LIVELY.given(readings).intervene("noise", 1);
    var method = particleSmoother().particles(100).draws(50);
    assertCalibrated(collapsed ? method.collapse() : method, sampler, FEW_SEEDS, questions);
  }

  @ParameterizedTest
  @CsvSource({"1, 300, false", "1, 1000, false", "0.05, 300, true", "0.05, 1000, true"})
  void aStateThatHardlyMoves(double noise, int particles, boolean mayMostlyWarn) {
    double drift = noise / 1000;
    Tide still = new Tide(1, 0, drift);
    double[] readings = still.simulate(100, noise, new Random(1)).readings();
    // Too narrow for a grid, but with no push a Kalman filter is exact.
    double mean = 0;
    double variance = 1 - drift * drift;
    double logEvidence = 0;
    for (double reading : readings) {
      variance += drift * drift;
      double spread = variance + noise * noise;
      logEvidence += Math.log(Truth.normal(reading, mean, Math.sqrt(spread)));
      mean += variance / spread * (reading - mean);
      variance *= noise * noise / spread;
    }
    Sampler<Tide> sampler = still.given(readings).intervene("noise", noise);
    ParticleFiltering method = particleFilter().particles(particles);
    String name = particles + " still particles under noise of " + noise;
    LongFunction<Posterior<?>> filter =
        seed -> Filters.filtered(sampler, method.seed(seed), readings.length);
    List<Question> questions =
        List.of(
            new Question("mean level", run -> run.estimate("level"), mean),
            new Question("sd level", run -> run.estimateSd("level"), Math.sqrt(variance)),
            new Question("evidence", Posterior::estimateLogEvidence, logEvidence));
    if (mayMostlyWarn) {
      assertCalibratedOrWarned(name, filter, FEW_SEEDS, questions);
    } else {
      assertCalibrated(name, filter, FEW_SEEDS, questions);
    }
  }

  @Test
  void aStaticVariable() {
    Truth truth = new TideGrid(Tide.LIVELY, 0.1).withUnknownNoise(READINGS);
    Sampler<Tide> sampler = Tide.LIVELY.given(READINGS);
    assertCalibrated(
        "particleFilter() with a static variable",
        seed -> Filters.filtered(sampler, particleFilter().particles(1000).seed(seed), STEPS),
        MANY_SEEDS,
        List.of(mean(truth, "noise"), mean(truth, "level"), logEvidence(truth, "noise")));
  }
}
