package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;

import dev.fermiac.ChainMethod;
import dev.fermiac.Estimate;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.testing.Checks;
import java.util.List;
import org.junit.jupiter.api.Test;

class GapsTest {
  private static final List<ChainMethod<?>> METHODS = List.of(gibbs(), slice(), metropolis());

  /** A count with no upper bound, of which only every fifth value is possible. */
  @Model
  record Crates() {
    @Variable
    Int count() {
      return Poisson.of(12);
    }

    @LogDensity
    double whole(int count) {
      return count % 5 == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  @Test
  void chainsFromOneStartCrossTheGapsOfAnUnboundedInteger() {
    double total = 0;
    double sum = 0;
    for (int count = 0; count <= 100; count += 5) {
      double mass = Math.exp(Poisson.of(12).logDensity(count));
      total += mass;
      sum += mass * count;
    }
    for (ChainMethod<?> method : METHODS) {
      Estimate mean =
          new GapsTest_CratesSampler()
              .run(method.start("count", "10").draws(20_000).seed(1))
              .estimate("count");
      assertMean(mean, sum / total, 0.15);
    }
  }

  /** Both counts are low or both are high, so neither can cross alone. */
  @Model
  record Counts() {
    @Variable
    Int a() {
      return Poisson.of(5);
    }

    @Variable
    Int b(int a) {
      return Poisson.of(4 + 0.2 * a);
    }

    @LogDensity
    double alike(int a, int b) {
      return (a < 5) == (b < 5) ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  /** An observation leaves two opposite corners of a square, with the areas 0.04 and 0.25. */
  @Model
  record Corners() {
    @Variable
    Real x() {
      return Uniform.of(0, 1);
    }

    @Variable
    Real y() {
      return Uniform.of(0, 1);
    }

    @Derived
    double low(double x, double y) {
      return Math.max(x, y);
    }

    @Variable
    Bool seen(double x, double y, double low) {
      return Bernoulli.of(low < 0.2 || Math.min(x, y) > 0.5 ? 0.7 : 0);
    }
  }

  @Test
  void chainsFromOneStartMoveIntegersThatAZeroTiesTogether() {
    double total = 0;
    double sum = 0;
    Counts model = new Counts();
    for (int a = 0; a < 60; a++) {
      for (int b = 0; b < 80; b++) {
        double mass =
            Math.exp(model.a().logDensity(a) + model.b(a).logDensity(b) + model.alike(a, b));
        total += mass;
        sum += mass * a;
      }
    }
    for (ChainMethod<?> method : METHODS) {
      assertMean(
          new GapsTest_CountsSampler()
              .run(method.start("a", "7").start("b", "7").seed(1))
              .estimate("a"),
          sum / total,
          0.05);
    }
  }

  @Test
  void soDoTheyReals() {
    for (ChainMethod<?> method : METHODS) {
      assertMean(
          new GapsTest_CornersSampler()
              .given("seen", "true")
              .run(method.start("x", "0.7").start("y", "0.7").seed(1))
              .estimate("x"),
          (0.04 * 0.1 + 0.25 * 0.75) / 0.29,
          0.01);
    }
  }

  private static void assertMean(Estimate mean, double exact, double largestError) {
    assertThat(mean.warnings()).isEmpty();
    Checks.assertNear(mean, exact, largestError);
  }
}
