package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.testing.Checks;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueryTest {
  private final LikelihoodWeighting method = likelihoodWeighting().samples(5000).seed(1);
  private final Sampler<Sprinkler> sprinkler = new SprinklerSampler();

  @Test
  void equalRequestsGetTheAnswersOfAPlainRun() {
    var query = sprinkler.given(WET, true).prepare(method);
    Estimate first = query.run().estimate(RAIN, true);
    Estimate other = query.observe(SPRINKLER, true).run().estimate(RAIN, true);
    assertThat(other)
        .isEqualTo(
            sprinkler.given(WET, true).given(SPRINKLER, true).run(method).estimate(RAIN, true));
    assertThat(other.value()).isLessThan(first.value());
    assertThat(query.clear().run().estimate(RAIN, true)).isEqualTo(first);
  }

  @Test
  void aFailedRequestLeavesTheQueryUsable() {
    var query = sprinkler.prepare(method);
    assertThrows(
        ImpossibleEvidenceException.class,
        () -> query.observe("sky", "STORMY").observe(RAIN, false).run());
    assertNear(query.clear().run().estimate(WET, true), Sprinkler.WET, 0.01);
  }

  @Test
  void aWarmQueryAllocatesNothing() {
    var finite = sprinkler.prepare(method);
    assertThat(
            allocatedWhenWarm(
                () ->
                    finite
                        .clear()
                        .observe(WET, true)
                        .observe("sky", "CLEAR")
                        .run()
                        .probability(RAIN, true)))
        .isEqualTo(0);
    var real = new ReadingsSampler(new Readings(0, new double[2])).prior().prepare(method);
    assertThat(
            allocatedWhenWarm(
                () -> real.clear().observe(NOISE, 1).observe(Y.at(1), 0.5).run().mean(Y.at(0))))
        .isEqualTo(0);
    assertThat(allocatedWhenWarm(() -> real.clear().observe(Y.at(1), 50).run().mean(MU)))
        .isEqualTo(0); // with warnings
    for (IndependentMethod<?> other :
        List.of(importance().keepDraws(), rejection().logEnvelope(2), importanceResampling())) {
      var query = new HumpSampler(Hump.well()).prepare(other.samples(2000));
      assertThat(allocatedWhenWarm(() -> query.run().mean(HumpSampler.X))).isEqualTo(0);
    }
  }

  @Test
  void memoryDoesNotGrowWithTheSamples() {
    var wet = sprinkler.given(WET, true);
    wet.run(method.samples(1_000_000).threads(1));
    assertThat(Checks.allocatedBy(() -> wet.run(method.samples(30_000_000).threads(1))))
        .isLessThan(1_000_000);
  }

  @Test
  void aRefusedArrayLeavesTheQueryAsItWas() {
    var query =
        new SchoolsSampler(Schools.eight()).prepare(likelihoodWeighting().samples(1000).seed(1));
    double before = query.observe("mu", 3).run().logEvidence();
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> query.observe(SchoolsSampler.Y, new double[] {9, 9, 9, Double.NaN, 9, 9, 9, 9}),
        "y[3] is NaN");
    assertThat(query.run().logEvidence()).isEqualTo(before);
  }
}
