package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;

import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Quiet;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Parameters that overflow or reach zero, within the posterior or beyond it. */
@ExtendWith(Quiet.class)
class WallTest {
  /** The exponential overflows at 709.8. With y at 700, the posterior is 650 +- 71. */
  @Model
  record Soft(double y) {
    @Variable
    Real x() {
      return Normal.of(600, 100);
    }

    @Proposal("x")
    Real step(double x) {
      return Normal.of(x, 100);
    }

    @Observed
    Real y(double x) {
      return Normal.of(Math.log(1 + Math.exp(x)), 100);
    }
  }

  @Model
  record Mixed(double y) {
    @Variable
    Real x() {
      return Normal.of(600, 100);
    }

    @Variable
    Bool wide() {
      return Bernoulli.of(0.5);
    }

    @Observed
    Real y(double x, boolean wide) {
      return Normal.of(Math.log(1 + Math.exp(x)), wide ? 100 : 90);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Timed(double[] y) {
    @Variable
    Real x() {
      return Normal.of(600, 100);
    }

    @Variable
    Real noise(@Step int t) {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(double x, double noise) {
      return Normal.of(Math.log(1 + Math.exp(x)) + noise, 100);
    }
  }

  /** The density dies away before the sd reaches zero. */
  @Model
  record Clipped(double y) {
    @Variable
    Real x() {
      return Normal.of(1, 1);
    }

    @Proposal("x")
    Real step(double x) {
      return Normal.of(x, 2);
    }

    @Observed
    Real y(double x) {
      return Normal.of(0, Math.max(0, x));
    }
  }

  private static void assertCutOff(Posterior<?> posterior) {
    assertThat(posterior.warnings().get(0).kind()).isEqualTo(Warning.Kind.CANNOT_MOVE);
    assertThat(posterior.warnings().get(0).message())
        .contains("Normal mean must be finite, was Infinity");
  }

  @Test
  @Tag("slow")
  void everyUpdateWarnsOfMassThatAnOverflowCutsOff() {
    Sampler<Soft> sampler = new WallTest_SoftSampler(new Soft(700));
    Update move =
        Update.<Soft>move(
            "shift",
            state -> {
              state.set(
                  WallTest_SoftSampler.X,
                  state.get(WallTest_SoftSampler.X) + 100 * state.random().nextGaussian());
              return 0;
            });
    for (Update update : List.of(Update.slice(), Update.randomWalk(), Update.proposal(), move)) {
      assertCutOff(sampler.run(gibbs().update("x", update).seed(1)));
    }
    assertCutOff(sampler.run(tempering().draws(500).seed(1)));
    assertThat(sampler.run(auto().seed(1)).warnings().toString()).contains("y: Normal mean");
  }

  @Test
  void soDoCollapsedChainsAndParticleMcmc() {
    assertCutOff(
        new WallTest_MixedSampler(new Mixed(700))
            .run(gibbs().collapse(WallTest_MixedSampler.WIDE).seed(1)));
    assertCutOff(
        new WallTest_TimedSampler(new Timed(new double[] {700})).run(particleMcmc().seed(1)));
  }

  @Test
  void aWallBeyondThePosteriorRaisesNoWarning() {
    double mass = 0;
    double moment = 0;
    for (double x = 0.0005; x < 10; x += 0.001) {
      double density = Math.exp(-(x - 1) * (x - 1) / 2 - 0.125 / (x * x)) / x;
      mass += density;
      moment += x * density;
    }
    for (Update update : List.of(Update.slice(), Update.randomWalk(), Update.proposal())) {
      Posterior<?> posterior =
          new WallTest_ClippedSampler(new Clipped(0.5)).run(gibbs().update("x", update).seed(1));
      assertThat(posterior.warnings()).isEmpty();
      Checks.assertNear(posterior.estimate("x"), moment / mass, 0.03);
    }
  }
}
