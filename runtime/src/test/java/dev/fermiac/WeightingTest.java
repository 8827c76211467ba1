package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;

import com.google.common.collect.Range;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WeightingTest {
  private final Sampler<Sprinkler> sprinkler = new SprinklerSampler();
  private final Sampler<Sprinkler> wet = sprinkler.given(WET, true);
  private final Readings readings = new Readings(0, new double[] {1, 3, Double.NaN, 2});

  @Test
  void forwardGivesThePrior() {
    var prior = sprinkler.run(forward().samples(200_000).seed(1));
    assertNear(prior.estimate(WET, true), Sprinkler.WET, 0.002);
    assertNear(prior.estimate(SKY, Sprinkler.Sky.STORMY), 0.2, 0.002);
    assertNear(prior.estimate(CAUSES, 2), 0.5 * 0.05 + 0.3 * 0.05, 0.001);
    assertThat(prior.quantile(CAUSES, 0.5)).isEqualTo(1);
    assertThat(prior.logEvidence()).isWithin(1e-12).of(0);
    assertThat(prior.effectiveSampleSize()).isWithin(1e-6).of(200_000);
    assertThat(prior.warnings()).isEmpty();
  }

  @Test
  void forwardRefusesEvidenceButPredictsAfterPrior() {
    var sampler = new ReadingsSampler(readings);
    assertRefused(
        InferenceException.class,
        () -> sampler.run(forward()),
        "y[0] = 1",
        "likelihoodWeighting",
        "prior()");
    var predictive = sampler.given(NOISE, 3).prior().run(forward().seed(1));
    assertNear(predictive.estimateSd(Y.at(0)), Math.sqrt(10), 0.01);
  }

  @Test
  void weightingGivesThePosteriorAndTheEvidence() {
    var posterior = wet.run(likelihoodWeighting().seed(1));
    assertNear(posterior.estimate(RAIN, true), Sprinkler.RAIN_IF_WET, 0.003);
    assertNear(posterior.estimateLogEvidence(), Math.log(Sprinkler.WET), 0.003);
    assertThat(posterior.estimate(WET, true).standardError()).isEqualTo(0);
    assertThat(posterior.toString()).contains("given wet = true");
  }

  @Test
  void continuousPosteriorWithAMissingValue() {
    var posterior =
        new ReadingsSampler(readings)
            .run(likelihoodWeighting().samples(400_000).keepDraws().seed(1));
    double mean = readings.mean(2);
    double sd = readings.sd(2);
    assertNear(posterior.estimate(MU), mean, 0.003);
    assertNear(posterior.estimateSd(MU), sd, 0.003);
    assertNear(posterior.estimateQuantile(MU, 0.9), Normal.of(mean, sd).quantile(0.9), 0.01);
    assertNear(posterior.estimateSd(Y.at(2)), Math.hypot(sd, 2), 0.01);
    assertNear(posterior.estimate(d -> d.get(MU) * d.get(Y.at(1))), 3 * mean, 0.01);
    assertNear(posterior.estimateLogEvidence(), readings.logEvidence(2), 0.003);
    assertThat(Arrays.stream(posterior.draws(MU)).average().orElseThrow()).isWithin(0.015).of(mean);
  }

  @Test
  void tinyEvidenceAndAFarCentreKeepTheirDigits() {
    Readings far =
        new Readings(1e9, new SplittableRandom(1).doubles(600, 1e9 - 20, 1e9 + 20).toArray());
    var posterior =
        new ReadingsSampler(far)
            .given(NOISE, 12)
            .run(likelihoodWeighting().samples(50_000).seed(1));
    assertThat(far.logEvidence(12)).isLessThan(-2000);
    assertNear(posterior.estimateLogEvidence(), far.logEvidence(12), 0.02);
    assertNear(posterior.estimateSd(MU), far.sd(12), 0.005);
  }

  @Test
  void aFiniteDerivedValueCanBeObserved() {
    var posterior = sprinkler.given(CAUSES, 2).run(likelihoodWeighting().seed(1));
    assertNear(posterior.estimate(SKY, Sprinkler.Sky.CLEAR), 0.025 / 0.04, 0.01);
  }

  @Test
  void theRatioFormAgrees() {
    assertNear(
        wet.estimateByRatio(RAIN, true, likelihoodWeighting().seed(1)),
        Sprinkler.RAIN_IF_WET,
        0.003);
    var stormy = sprinkler.given(SKY, Sprinkler.Sky.STORMY);
    assertThat(stormy.estimateByRatio(RAIN, false, likelihoodWeighting()).value()).isEqualTo(0);
  }

  @Test
  void stopsAtTheRequestedError() {
    var posterior = wet.run(likelihoodWeighting().untilError(0.001).seed(1));
    assertThat(posterior.estimate(RAIN, true).standardError()).isIn(Range.closed(0.0009, 0.001));
    var one = wet.run(likelihoodWeighting().untilError(SPRINKLER, 0.002).seed(1));
    assertThat(one.samples()).isLessThan(posterior.samples() / 2);
    assertThat(kinds(wet.run(likelihoodWeighting().untilError(1e-6).samples(20_000))))
        .containsExactly(Warning.Kind.STOPPED_EARLY);
  }

  @Test
  void aTimeLimitReturnsWhatItHas() {
    var posterior =
        wet.run(likelihoodWeighting().samples(Long.MAX_VALUE).timeLimit(Duration.ofMillis(100)));
    assertThat(kinds(posterior)).contains(Warning.Kind.STOPPED_EARLY);
    assertNear(posterior.estimate(RAIN, true), Sprinkler.RAIN_IF_WET, 0.1);
  }

  @Test
  void sampleSizesFollowTheirBounds() {
    assertThat(SampleSize.hoeffding(0.01, 0.05)).isEqualTo(18_445);
    assertThat(SampleSize.chernoff(0.1, 0.05, 0.001)).isEqualTo(1_106_664);
    assertRefused(IllegalArgumentException.class, () -> SampleSize.hoeffding(0, 0.05), "epsilon");
  }
}
