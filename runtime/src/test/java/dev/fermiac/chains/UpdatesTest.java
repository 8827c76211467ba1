package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.chains.UpdatesTest_SkewedSampler.X;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.InferenceMethod;
import dev.fermiac.MetropolisSampling;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import org.junit.jupiter.api.Test;

class UpdatesTest {
  /** Gamma(3, 1), with a move whose Hastings correction matters. */
  @Model
  record Skewed(double step) {
    @Variable
    Real x() {
      return Flat.positive();
    }

    @LogDensity
    double shape(double x) {
      return 2 * Math.log(x) - x;
    }

    @Proposal("x")
    Real scaled(double x) {
      return LogNormal.of(Math.log(x) + 0.3 * step, step);
    }
  }

  private final Sampler<Skewed> skewed = new UpdatesTest_SkewedSampler(new Skewed(1));
  private final MetropolisSampling method = metropolis().draws(20_000).seed(1);

  private void assertRight(InferenceMethod chosen, String description) {
    var posterior = skewed.run(chosen);
    assertThat(posterior.updates().toString()).contains(description);
    assertThat(posterior.warnings()).isEmpty();
    assertNear(posterior.estimate(X), 3, 0.03);
    assertNear(posterior.estimateSd(X), Math.sqrt(3), 0.03);
  }

  @Test
  void builtInUpdatesAloneAndCombined() {
    assertRight(method, "proposal scaled");
    assertRight(slice().draws(10_000).seed(1), "slice");
    assertRight(method.update(X, Update.randomWalk()), "random walk");
    assertRight(
        method.update(X, Update.cycle(Update.proposal(), Update.slice())), "scaled, then slice");
    assertRight(
        method.update(X, Update.mix(0.3, Update.randomWalk(), Update.proposal())),
        "probability 0.3");
    assertNear(new HumpSampler(Hump.well()).run(method).estimate("x"), 3, 0.02);
  }

  @Test
  void theConditionalIsDrawnExactlyWhereItCanBeAndElseSliced() {
    Readings readings = new Readings(0, new double[] {1, 3, 2});
    var posterior = new ReadingsSampler(readings).run(method.update("mu", Update.conditional()));
    assertThat(posterior.updates().get("mu")).startsWith("exact");
    // A random walk's draws would be worth under a quarter of these 80,000.
    assertThat(posterior.effectiveSampleSize()).isGreaterThan(70_000);
    assertNear(posterior.estimate("mu"), readings.mean(2), 0.003);
    assertNear(posterior.estimateSd("mu"), readings.sd(2), 0.003);
    assertRight(method.update(X, Update.conditional()), "slice");
  }

  @Test
  void updatesOfTheUsersOwn() {
    Update stretch =
        Update.<Skewed>move(
            "stretch",
            state -> {
              double logFactor = state.random().nextGaussian();
              state.set(X, state.get(X) * Math.exp(logFactor));
              return logFactor;
            });
    assertRight(method.update(X, stretch), "stretch");
    assertRight(method.add(stretch), "stretch=added");
    Update direct =
        Update.<Skewed>draw(
            "direct",
            s ->
                s.set(
                    X,
                    s.random().nextExponential()
                        + s.random().nextExponential()
                        + s.random().nextExponential()));
    assertRight(method.update(X, direct), "direct");
    assertRefused(
        InferenceException.class,
        () -> skewed.run(method.add(Update.<Skewed>draw("bad", s -> s.set(X, -1)))),
        "bad drew a state of zero density");
  }

  @Test
  void aChainThatStaysAtItsStartIsFlagged() {
    var posterior =
        skewed.run(
            method.draws(100).start(X, 7).update(X, Update.<Skewed>move("never", state -> 0)));
    assertThat(posterior.mean(X)).isEqualTo(7);
    assertThat(kinds(posterior)).contains(Warning.Kind.CANNOT_MOVE);
    assertThat(kinds(new UpdatesTest_SkewedSampler(new Skewed(1e-3)).run(method.draws(1000))))
        .contains(Warning.Kind.NOT_MIXED);
    assertRefused(NoSampleFittedException.class, () -> skewed.run(method.start(X, -1)), "x = -1");
  }

  @Test
  void aNarrowProposalIsCompleted() {
    assertNear(new HumpSampler(new Hump(0.3, 3)).run(method).estimate("x"), 3, 0.03);
  }
}
