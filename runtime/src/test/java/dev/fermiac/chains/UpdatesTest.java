package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.chains.UpdatesTest_SkewedSampler.X;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.ChainMethod;
import dev.fermiac.InferenceMethod;
import dev.fermiac.MetropolisSampling;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.testing.Checks;
import java.util.List;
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

  @Model
  record FarBound() {
    @Variable
    Real limit() {
      return Flat.positive();
    }

    @Variable
    Real logRate() {
      return Normal.of(0, 1000);
    }

    @Plate
    int i() {
      return 5;
    }

    @Variable
    Real seen(int i, double limit) {
      return Uniform.of(0, limit);
    }

    @Variable
    Int events(double logRate) {
      return Poisson.of(Math.exp(logRate));
    }
  }

  @Test
  void findsAStartUnderHardEvidenceAndVaguePriors() {
    var sampler =
        new UpdatesTest_FarBoundSampler()
            .given(UpdatesTest_FarBoundSampler.SEEN, new double[] {1, 900, 20, 1000, 3})
            .given("events", 1);
    var posterior = sampler.run(gibbs().seed(1));
    assertNear(posterior.estimateQuantile("limit", 0.5), 1000 * Math.pow(2, 0.25), 20);
    assertNear(posterior.estimate("logRate"), -0.5772156649, 0.03);
  }

  @Test
  void badDataAreNotBlamedOnTheStart() {
    Schools bad = Schools.eight();
    bad.sigma()[2] = -16;
    assertRefused(
        InferenceException.class,
        () -> new SchoolsSampler(bad).run(gibbs()),
        "y[2]: Normal sd must be positive, was -16");
  }

  @Model
  record Islands() {
    @Variable
    Int z() {
      return Categorical.of(0.9, 0.05, 0.05);
    }

    @Variable
    Real x(int z) {
      return z == 1 ? Uniform.of(2, 3) : Uniform.of(0, 1);
    }

    @Variable
    Real y(double x) {
      return Normal.of(x, 0.5);
    }
  }

  @Model
  record Budget() {
    @Variable
    Int a() {
      return Poisson.of(3);
    }

    @Variable
    Int b() {
      return Poisson.of(5);
    }

    @LogDensity
    double total(int a, int b) {
      return a + b == 6 ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  @Model
  record Extreme() {
    @Variable
    Real p() {
      return Beta.of(0.01, 0.01);
    }

    @Variable
    Int hits(double p) {
      return Binomial.of(5, p);
    }
  }

  @Test
  void trapsThatNoBlockCanMendAreFlagged() {
    assertThat(kinds(new UpdatesTest_IslandsSampler().given("y", 2.5).run(gibbs().seed(1))))
        .contains(Warning.Kind.CANNOT_MOVE);
    assertThat(kinds(new UpdatesTest_BudgetSampler().run(gibbs().chains(1).seed(1))))
        .contains(Warning.Kind.CANNOT_MOVE);
    assertThat(kinds(new UpdatesTest_ExtremeSampler().given("hits", 5).run(slice().seed(1))))
        .contains(Warning.Kind.CANNOT_MOVE);
  }

  @Model
  record Tank() {
    @Variable
    Int n() {
      return Poisson.of(10);
    }

    @Variable
    Int seen(int n) {
      return Binomial.of(n, 0.5);
    }
  }

  @Test
  void aFarIntegerIsFoundAndANarrowProposalIsCompleted() {
    assertNear(
        new UpdatesTest_TankSampler().given("seen", 60).run(gibbs().seed(1)).estimate("n"),
        65,
        0.05);
    assertNear(new HumpSampler(new Hump(0.3, 3)).run(method).estimate("x"), 3, 0.03);
  }

  @Model
  record FarIslands() {
    @Variable
    Int n() {
      return UniformInt.of(0, 5000);
    }

    @LogDensity
    double allowed(int n) {
      return n < 100 || n > 4700 ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Derived
    boolean low(int n) {
      return n < 100;
    }
  }

  @Test
  void aWideIntegerCrossesItsGap() {
    for (ChainMethod<?> method : List.<ChainMethod<?>>of(gibbs(), metropolis())) {
      Checks.assertNear(
          new UpdatesTest_FarIslandsSampler()
              .run(method.chains(1).draws(40_000).seed(1))
              .estimate("low", "true"),
          0.25,
          0.02);
    }
  }
}
