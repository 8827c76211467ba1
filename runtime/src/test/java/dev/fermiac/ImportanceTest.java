package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.models.HumpSampler.X;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.testing.Networks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImportanceTest {
  @Model
  record FarTail(double logScale) {
    @Variable
    Real z() {
      return Normal.of(0, 1);
    }

    @Proposal("z")
    Real shifted() {
      return Normal.of(logScale == 0 ? 6 : 0, 1);
    }

    @LogDensity
    double scale() {
      return logScale;
    }

    @Derived
    boolean beyond(double z) {
      return z > 6;
    }

    @Derived
    double excess(double z) {
      return Math.max(0, z - 6);
    }
  }

  /** The proposal looks at the observation, and draws scales that the model rules out. */
  @Model
  record Spread() {
    @Variable
    Real variance() {
      return InverseGamma.of(3, 2);
    }

    @Variable
    Real reading(double variance) {
      return Normal.of(0, Math.sqrt(variance));
    }

    @Proposal("variance")
    Real near(double reading) {
      return Cauchy.of(reading, 1);
    }
  }

  private final Sampler<Hump> hump = new HumpSampler(Hump.well());

  @Test
  void selfNormalizedGivesMomentsAndTheNormalizer() {
    var posterior = hump.run(importance().seed(1));
    assertNear(posterior.estimate(X), 3, 0.007);
    assertNear(posterior.estimateSd(X), Math.sqrt(3), 0.007);
    assertNear(posterior.estimateLogEvidence(), Math.log(2), 0.003);
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.paretoTailIndex().orElseThrow()).isLessThan(0.5);
  }

  @Test
  void thePlainFormReachesARareEvent() {
    var posterior =
        new ImportanceTest_FarTailSampler(new FarTail(0))
            .run(importance().plain().keepDraws().seed(1));
    double beyond = Normal.of(0, 1).cdf(-6);
    assertThat(Networks.inErrors(posterior.estimate("beyond", "true"), beyond)).isLessThan(4.5);
    assertThat(posterior.estimate("beyond", "true").standardError()).isLessThan(0.01 * beyond);
    assertThat(posterior.mean("excess") / (Math.exp(Normal.of(0, 1).logDensity(6)) - 6 * beyond))
        .isWithin(0.03)
        .of(1);
    assertThat(
            posterior.estimate(d -> d.get(ImportanceTest_FarTailSampler.Z) > 6 ? 1 : 0).value()
                / beyond)
        .isWithin(0.04)
        .of(1);
  }

  @Test
  void thePlainFormWarnsOfAnUnnormalizedTarget() {
    var posterior =
        new ImportanceTest_FarTailSampler(new FarTail(0.1)).run(importance().plain().seed(1));
    assertThat(kinds(posterior)).containsExactly(Warning.Kind.NOT_NORMALIZED);
  }

  @Test
  void valuesThatTheModelRulesOutAreNoError() {
    var sampler = new ImportanceTest_SpreadSampler();
    var posterior = sampler.given("reading", 1).run(importance().seed(1));
    assertNear(posterior.estimate("variance"), 2.5 / 2.5, 0.01);
    assertRefused(InferenceException.class, () -> sampler.run(importance()), "near needs reading");
  }

  @Test
  void aFlatPriorNeedsAProposal() {
    assertRefused(
        InferenceException.class,
        () -> hump.run(likelihoodWeighting()),
        "x: ",
        "improper",
        "importance()");
  }

  @Test
  void badProposalsAreFlagged() {
    var narrow = new HumpSampler(new Hump(0.3, 6)).run(importance().seed(1));
    assertThat(kinds(narrow)).containsExactly(Warning.Kind.NARROW_PROPOSAL);
    assertThat(new HumpSampler(new Hump(0.3, 40)).run(importance().seed(1)).warnings()).isEmpty();
    var thin = new HumpSampler(new Hump(3, Double.POSITIVE_INFINITY)).run(importance().seed(1));
    assertThat(kinds(thin)).contains(Warning.Kind.HEAVY_TAILED_WEIGHTS);
  }

  @ParameterizedTest
  @EnumSource(Resampling.class)
  void resampledDrawsFollowTheTarget(Resampling scheme) {
    var posterior =
        hump.run(importanceResampling().samples(50_000).draws(20_000).resampling(scheme).seed(1));
    assertThat(posterior.draws(X)).hasLength(20_000);
    assertNear(posterior.estimate(d -> d.get(X)), 3, 0.02);
    assertNear(posterior.estimateQuantile(X, 0.5), Gamma.ofShapeRate(3, 1).quantile(0.5), 0.03);
  }
}
