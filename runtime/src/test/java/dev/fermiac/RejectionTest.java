package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.HumpSampler.X;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import org.junit.jupiter.api.Test;

class RejectionTest {
  @Model
  record Needle() {
    @Variable
    Bool cause() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Bool effect(boolean cause) {
      return Bernoulli.of(cause ? 1e-9 : 1e-10);
    }
  }

  @Test
  void acceptsExactlyTheSamplesAskedFor() {
    var posterior =
        new SprinklerSampler()
            .given(WET, true)
            .run(rejection().samples(30_001).keepDraws().seed(1));
    assertThat(posterior.draws(RAIN)).hasLength(30_001);
    assertNear(posterior.estimate(RAIN, true), Sprinkler.RAIN_IF_WET, 0.004);
    assertNear(posterior.estimateLogEvidence(), Math.log(Sprinkler.WET), 0.005);
  }

  @Test
  void anEnvelopeGivesExactDrawsAndTheNormalizer() {
    var posterior =
        new HumpSampler(Hump.well())
            .run(rejection().logEnvelope(Math.log(4)).samples(100_000).seed(1));
    assertNear(posterior.estimate(X), 3, 0.007);
    assertNear(posterior.estimateLogEvidence(), Math.log(2), 0.003);
  }

  @Test
  void refusesALowOrMissingEnvelope() {
    var hump = new HumpSampler(Hump.well());
    assertRefused(
        InferenceException.class,
        () -> hump.run(rejection().logEnvelope(1)),
        "envelope is too low");
    assertRefused(InferenceException.class, () -> hump.run(rejection()), "envelope", "shape");
    var readings = new ReadingsSampler(new Readings(0, new double[] {1}));
    assertRefused(InferenceException.class, () -> readings.run(rejection()), "envelope", "y[0]");
  }

  @Test
  void givesUpOnHopelessOrImpossibleEvidence() {
    var hopeless = new RejectionTest_NeedleSampler().given("effect", "true");
    assertRefused(
        InferenceException.class, () -> hopeless.run(rejection()), "acceptance rate is too low");
    var impossible = new SprinklerSampler().given(SKY, Sprinkler.Sky.STORMY).given(RAIN, false);
    assertRefused(
        ImpossibleEvidenceException.class, () -> impossible.run(rejection()), "rain = false");
  }

  /** About 54% of proposals are accepted, so 100,000 samples need about 184,000. */
  @Test
  void maxProposalsStopsOnlyARunThatWouldNeedMore() {
    var wet = new SprinklerSampler().given(WET, true);
    var method = rejection().samples(100_000).seed(1);
    assertRefused(
        InferenceException.class,
        () -> wet.run(method.maxProposals(150_000)),
        "more than maxProposals (150,000)");
    assertThat(wet.run(method.maxProposals(220_000)).estimate(RAIN, true))
        .isEqualTo(wet.run(method).estimate(RAIN, true));
  }
}
