package dev.fermiac.idioms;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.*;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.*;
import dev.fermiac.diagnostics.*;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import dev.fermiac.testing.*;
import java.util.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.extension.ExtendWith;

/** Posteriors that lie where a probability would round. */
@ExtendWith(Quiet.class)
@SuppressWarnings("ArrayRecordComponent") // never compared
class FarTailsTest {
  private static final Warning.Kind ROUNDED = Warning.Kind.ROUNDED_PROBABILITY;

  @Model
  record Stable(double limit) {
    @Variable
    Real mu() {
      return Normal.of(0, 0.2);
    }

    @LogDensity
    double above(double mu) {
      return Math.log(1 - Normal.of(mu, 1).cdf(limit));
    }
  }

  @Model
  record Hazard(int deaths) {
    @Variable
    Real score() {
      return Normal.of(8, 0.1);
    }

    @Observed
    Int deaths(double score) {
      return Binomial.of(3, 1 - Math.exp(-Math.exp(score)));
    }
  }

  @Test
  void anIdiomGivesTheExactPosterior() {
    double mu = Quadrature.mean(x -> -x * x / 0.08 + Quadrature.logNormalTail(12 - x), -2, 3);
    double score = Quadrature.mean(x -> -(x - 8) * (x - 8) / 0.02 - Math.exp(x), 4.5, 9);
    for (InferenceMethod method : List.of(gibbs().seed(1), nuts().seed(1))) {
      var above = new FarTailsTest_StableSampler(new Stable(12)).run(method);
      assertNear(above.estimate("mu"), mu, 0.01);
      assertThat(above.warnings()).isEmpty();
      assertNear(
          new FarTailsTest_HazardSampler(new Hazard(2)).run(method).estimate("score"),
          score,
          0.005);
    }
  }

  @Model
  record Either(boolean[] y) {
    @Plate
    int i() {
      return y.length;
    }

    @Variable
    Real theta() {
      return Beta.of(1, 1);
    }

    @Variable
    Real score() {
      return Normal.of(0, 1);
    }

    @Observed
    Bool y(int i, double theta, double score) {
      return Bernoulli.of(i > 0 ? theta : Functions.logistic(score));
    }
  }

  @Test
  void aConjugateFormIsKept() {
    var posterior =
        new FarTailsTest_EitherSampler(new Either(new boolean[] {true, true, true}))
            .run(gibbs().seed(1));
    assertThat(posterior.updates().get("theta")).startsWith("exact");
    assertNear(posterior.estimate("theta"), 0.75, 0.01);
  }

  /** The probability rounds to 1 at a score of 36.7. */
  @Model
  record Derivation(double centre, boolean y) {
    @Variable
    Real score() {
      return Normal.of(centre, 1);
    }

    @Derived
    double p(double score) {
      return Functions.logistic(score);
    }

    @Observed
    Bool y(double p) {
      return Bernoulli.of(p);
    }
  }

  @Model
  record Clamped(double centre) {
    @Variable
    Real score() {
      return Normal.of(centre, 1);
    }

    static double logOf(double q) {
      return Math.log(0.3 * Math.max(0, q));
    }

    @LogDensity
    double f(double score) {
      return logOf(1 - Functions.logistic(score));
    }
  }

  @Model
  record Guarded() {
    @Variable
    Real score() {
      return Normal.of(37, 1);
    }

    @LogDensity
    double f(double score) {
      double q = 1 - Functions.logistic(score);
      return q > 0 ? Math.log(q) : Double.NEGATIVE_INFINITY;
    }
  }

  @Test
  void aGuardDoesNotHideTheRounding() {
    assertNames(new FarTailsTest_GuardedSampler().run(gibbs().seed(1)).warnings(), "`Math.log(q)`");
  }

  private static List<InferenceMethod> methods() {
    return List.of(
        auto().seed(1),
        likelihoodWeighting().seed(1),
        likelihoodWeighting().keepDraws(false).seed(1),
        importanceResampling().seed(1),
        annealedImportance().seed(1),
        gibbs().seed(1),
        metropolis().seed(1),
        slice().seed(1),
        tempering().seed(1));
  }

  private static void assertNames(List<Warning> warnings, String... parts) {
    List<Warning> found = warnings.stream().filter(each -> each.kind() == ROUNDED).toList();
    assertThat(found).hasSize(1);
    Arrays.stream(parts).forEach(part -> assertThat(found.get(0).message()).contains(part));
  }

  @Test
  @Tag("slow")
  void everyMethodNamesWhatStillRounds() {
    var derived = new FarTailsTest_DerivationSampler(new Derivation(37, false));
    var clamped = new FarTailsTest_ClampedSampler(new Clamped(37));
    for (InferenceMethod method : methods()) {
      assertNames(
          derived.run(method).estimate("score").warnings(),
          "In y, `Bernoulli.of(p)` (FarTailsTest.java:");
      assertNames(clamped.run(method).warnings(), "In f, `Math.log(0.3 * Math.max(0, q))`");
    }
    assertNames(derived.run(nuts().warmup(100).draws(100).seed(1)).warnings());
    assertNames(derived.maximize(annealing().seed(1)).warnings());
    assertThat(derived.run(gibbs().seed(1)).toString()).contains("ROUNDED_PROBABILITY");
  }

  @Model
  record Count(boolean y) {
    @Variable
    Int n() {
      return Binomial.of(60, 0.95);
    }

    @Observed
    Bool y(int n) {
      return Bernoulli.of(1 - Math.pow(0.5, n));
    }
  }

  @Model
  record Walk(boolean[] y) {
    @Initial("score")
    Real first() {
      return Normal.of(37, 1);
    }

    @Variable
    Real score(@Previous double score) {
      return Normal.of(score + 1, 1);
    }

    @Derived
    double p(double score) {
      return Functions.logistic(score);
    }

    @Observed
    Bool y(double p) {
      return Bernoulli.of(p);
    }
  }

  @Test
  void sumsAndFiltersWarnToo() {
    assertNames(
        new FarTailsTest_CountSampler(new Count(false)).run(exact()).warnings(), "Math.pow");
    assertThat(new FarTailsTest_CountSampler(new Count(true)).run(exact()).warnings()).isEmpty();
    var walk = new FarTailsTest_WalkSampler(new Walk(new boolean[3]));
    var filter = walk.filter(particleFilter().seed(1));
    assertNames(filter.step().warnings());
    assertNames(filter.step().warnings());
    assertNames(walk.run(particleSmoother().seed(1)).warnings());
  }

  @Model
  record Constrained() {
    @Variable
    Real x() {
      return Normal.of(-2, 1);
    }

    @LogDensity
    double step(double x) {
      return Math.log(x > 0 ? Math.tanh(x + 1) : 0);
    }

    @LogDensity
    double ramp(double x) {
      return Math.log(Math.max(0, 2 - Math.exp(x)));
    }
  }

  @Test
  @Tag("slow")
  void soundRunsAreLeftAlone() {
    for (InferenceMethod method : methods()) {
      for (Sampler<?> sampler :
          List.of(
              new FarTailsTest_ConstrainedSampler(),
              new FarTailsTest_DerivationSampler(new Derivation(37, true)),
              new FarTailsTest_DerivationSampler(new Derivation(31, false)),
              new FarTailsTest_ClampedSampler(new Clamped(31)))) {
        assertWithMessage("%s", method).that(kinds(sampler.run(method))).doesNotContain(ROUNDED);
      }
    }
  }

  @Test
  void theCheckAllocatesNothing() {
    for (boolean keep : new boolean[] {true, false}) {
      var query =
          new FarTailsTest_DerivationSampler(new Derivation(37, true))
              .prepare(likelihoodWeighting().samples(512).keepDraws(keep).seed(1));
      assertThat(allocatedWhenWarm(query::run)).isEqualTo(0);
    }
  }

  @Model
  record Links(int choice, int hits, int deaths, boolean event) {
    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @Observed
    Int choice(double x) {
      double e = Math.exp(x);
      return Categorical.of(1 / (2 + e), 1 / (2 + e), e / (2 + e));
    }

    @Observed
    Int hits(double x) {
      return Binomial.of(5, Normal.of(0, 1).cdf(x));
    }

    @Observed
    Int deaths(double x) {
      return Binomial.of(5, 1 - Math.exp(-Math.exp(x)));
    }

    @Observed
    Bool event(double x) {
      return Bernoulli.of(1 - Math.exp(-Math.exp(x)));
    }
  }

  @Test
  void theLinksDrawWhatTheyWeighAndAllocateNothing() {
    var sampler = new FarTailsTest_LinksSampler(new Links(1, 2, 3, true));
    var drawn = sampler.prior().intervene("x", 1).run(forward().seed(1));
    assertNear(drawn.estimate("choice"), (1 + 2 * Math.E) / (2 + Math.E), 0.02);
    assertNear(drawn.estimate("hits"), 5 * 0.8413447460685429, 0.02);
    assertNear(drawn.estimate("deaths"), 5 * -Math.expm1(-Math.E), 0.02);
    assertNear(drawn.estimate("event", "true"), -Math.expm1(-Math.E), 0.01);
    assertThat(allocatedWhenWarm(sampler.prepare(likelihoodWeighting().samples(512).seed(1))::run))
        .isEqualTo(0);
  }
}
