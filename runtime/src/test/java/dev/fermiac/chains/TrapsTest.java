package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.ChainMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models in which a chain is hard to start, or gets stuck. */
class TrapsTest {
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
        new TrapsTest_FarBoundSampler()
            .given(TrapsTest_FarBoundSampler.SEEN, new double[] {1, 900, 20, 1000, 3})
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
    assertThat(kinds(new TrapsTest_IslandsSampler().given("y", 2.5).run(gibbs().seed(1))))
        .contains(Warning.Kind.CANNOT_MOVE);
    assertThat(kinds(new TrapsTest_BudgetSampler().run(gibbs().chains(1).seed(1))))
        .contains(Warning.Kind.CANNOT_MOVE);
    assertThat(kinds(new TrapsTest_ExtremeSampler().given("hits", 5).run(slice().seed(1))))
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
  void aFarIntegerIsFound() {
    assertNear(
        new TrapsTest_TankSampler().given("seen", 60).run(gibbs().seed(1)).estimate("n"), 65, 0.05);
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
      assertNear(
          new TrapsTest_FarIslandsSampler()
              .run(method.chains(1).draws(40_000).seed(1))
              .estimate("low", "true"),
          0.25,
          0.02);
    }
  }
}
