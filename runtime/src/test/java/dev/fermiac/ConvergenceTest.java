package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.ConvergenceTest_BellSampler.X;
import static dev.fermiac.Methods.gibbs;

import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Flat;
import dev.fermiac.dsl.distribution.Real;
import org.junit.jupiter.api.Test;

/** Holds the diagnostics against chains whose autocorrelation is known. */
class ConvergenceTest {
  private static final int CHAINS = 4;
  private static final int DRAWS = 25_000;

  @Model
  record Bell() {
    @Variable
    Real x() {
      return Flat.real();
    }

    @LogDensity
    double shape(double x) {
      return -x * x / 2;
    }
  }

  private static Posterior<Bell> run(Update update, boolean keepDraws) {
    var method = gibbs().chains(CHAINS).draws(DRAWS).keepDraws(keepDraws).seed(1);
    return new ConvergenceTest_BellSampler().run(method.update(X, update));
  }

  /**
   * Draws afresh once in three times. Every function then has the autocorrelation (2/3)^lag, so
   * five draws are worth one.
   */
  private static Update lazy() {
    return Update.<Bell>draw(
        "lazy",
        state -> {
          if (state.random().nextInt(3) == 0) {
            state.set(X, state.random().nextGaussian());
          }
        });
  }

  /** From this many draws an effective size has a relative error of at most about 5%. */
  private static void assertWorth(double size, double drawsForOne) {
    assertThat(size * drawsForOne / (CHAINS * DRAWS)).isWithin(0.2).of(1);
  }

  @Test
  void aLazyChainLosesAsMuchInTheTailsAsInTheBulk() {
    Posterior<Bell> posterior = run(lazy(), true);
    Convergence convergence = posterior.convergence(X);
    assertWorth(convergence.bulkEffectiveSampleSize(), 5);
    assertWorth(convergence.tailEffectiveSampleSize(), 5);
    assertThat(convergence.rHat()).isWithin(0.002).of(1);
    assertThat(posterior.convergence("x").toString()).isEqualTo(convergence.toString());
    assertThat(posterior.effectiveSampleSize()).isEqualTo(convergence.bulkEffectiveSampleSize());
  }

  /**
   * A fresh sign makes the ranks uncorrelated. A lazy size leaves the indicator of a 5% tail the
   * autocorrelation (9/19) (2/3)^lag, so 55 draws are worth 19.
   */
  @Test
  void aChainThatLingersFarOutLosesOnlyInTheTails() {
    Update sign =
        Update.<Bell>draw(
            "sign",
            state -> state.set(X, state.random().nextBoolean() ? state.get(X) : -state.get(X)));
    Convergence convergence = run(Update.cycle(lazy(), sign), true).convergence(X);
    assertWorth(convergence.bulkEffectiveSampleSize(), 1);
    assertWorth(convergence.tailEffectiveSampleSize(), 55 / 19.0);
  }

  @Test
  void withoutDrawsOnlyTheTailsAreUnknown() {
    Convergence convergence = run(lazy(), false).convergence(X);
    assertWorth(convergence.bulkEffectiveSampleSize(), 5);
    assertThat(convergence.tailEffectiveSampleSize()).isNaN();
  }

  @Test
  void chainsThatKeepToTheirOwnSidesDisagree() {
    Update oneSided =
        Update.<Bell>draw(
            "one-sided",
            state -> state.set(X, Math.copySign(state.random().nextGaussian(), state.get(X))));
    // Sixteen chains all start on one side once in 30,000 times.
    var method = gibbs().chains(16).draws(500).update(X, oneSided).seed(1);
    assertThat(new ConvergenceTest_BellSampler().run(method).convergence(X).rHat())
        .isGreaterThan(1.05);
  }
}
