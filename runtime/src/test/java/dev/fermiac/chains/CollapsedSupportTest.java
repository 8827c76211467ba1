package dev.fermiac.chains;

import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.testing.Checks.assertNear;

import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import org.junit.jupiter.api.Test;

class CollapsedSupportTest {
  @Model
  record Reach() {
    @Variable
    Bool wide() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Int count(boolean wide) {
      return UniformInt.of(0, wide ? 3 : 1);
    }

    @Variable
    Bool far() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Real length(boolean far) {
      return Uniform.of(0, far ? 3 : 1);
    }

    /** Without a factor below them, the variables would only be simulated. */
    @LogDensity
    double level(int count, double length) {
      return 0;
    }
  }

  @Model
  record Gap() {
    @Variable
    Bool high() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Int count(boolean high) {
      return high ? UniformInt.of(3, 4) : UniformInt.of(0, 1);
    }

    @LogDensity
    double level(int count) {
      return count == 2 ? Double.NaN : 0;
    }
  }

  @Model
  record Islands() {
    @Variable
    Int count() {
      return UniformInt.of(0, 9);
    }

    @LogDensity
    double ends(int count) {
      return count == 0 ? 0 : count == 9 ? Math.log(0.25) : Double.NEGATIVE_INFINITY;
    }
  }

  @Test
  void aBoundedIntegerCrossesImpossibleValues() {
    var posterior = new CollapsedSupportTest_IslandsSampler().run(slice().draws(10_000).seed(1));
    assertNear(posterior.estimate("count"), 1.8, 0.15);
  }

  @Test
  void aFailureThatTheCollapsedTermsRuleOutIsNoError() {
    var sampler = new CollapsedSupportTest_GapSampler();
    assertNear(sampler.run(gibbs().collapse("high").seed(1)).estimate("count"), 2, 0.05);
  }

  @Test
  void aCollapsedParentMaySetItsChildsRange() {
    var posterior =
        new CollapsedSupportTest_ReachSampler()
            .run(gibbs().collapse("wide", "far").draws(5000).seed(1));
    assertNear(posterior.estimate("count"), 1, 0.02);
    assertNear(posterior.estimate("length"), 1, 0.02);
  }
}
