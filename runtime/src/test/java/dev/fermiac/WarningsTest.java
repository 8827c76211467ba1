package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Independent samples that cannot be trusted say so. */
class WarningsTest {
  /** The disease is almost certain given the test, and is never drawn. */
  @Model
  record Hidden() {
    @Variable
    Bool disease() {
      return Bernoulli.of(1e-12);
    }

    @Variable
    Bool test(boolean disease) {
      return Bernoulli.of(disease ? 0.9 : 1e-15);
    }
  }

  @Test
  void whatWasNeverSampledHasAnErrorOrAWarning() {
    var hidden = new WarningsTest_HiddenSampler();
    assertThat(hidden.run(forward()).estimate("disease", "true").standardError()).isGreaterThan(0);
    assertThat(kinds(hidden.given("test", "true").run(likelihoodWeighting())))
        .containsExactly(Warning.Kind.UNLIKELY_EVIDENCE);
    assertThat(
            hidden
                .given("test", "true")
                .given("disease", "false")
                .run(likelihoodWeighting())
                .warnings())
        .isEmpty();
  }

  @Model
  record Spike(double chance) {
    @Variable
    Bool fault() {
      return Bernoulli.of(chance);
    }

    @Variable
    Real drift() {
      return Normal.of(0, 1);
    }

    @Variable
    Real reading(boolean fault, double drift) {
      return Normal.of(0.1 * drift + (fault ? 8 : 0), 1);
    }

    @Derived
    double loss(boolean fault) {
      return fault ? 1e8 : 0;
    }
  }

  @Model
  record Burst() {
    @Variable
    Int events() {
      return Poisson.of(1);
    }

    @Variable
    Bool tripped(int events) {
      return Bernoulli.of(events > 9 ? 1 : 1e-9);
    }
  }

  @Test
  void rareStatesThatMatterAreFound() {
    var spike = new WarningsTest_SpikeSampler(new Spike(1e-7));
    for (IndependentMethod<?> method :
        List.of(
            likelihoodWeighting(), guidedImportance(), likelihoodWeighting().untilError(0.01))) {
      assertThat(kinds(spike.given("reading", 8).run(method.seed(1))))
          .contains(Warning.Kind.RARE_STATE);
      assertThat(spike.given("reading", -1).run(method.seed(1)).warnings()).isEmpty();
    }
    assertThat(kinds(spike.run(forward().seed(1)))).containsExactly(Warning.Kind.RARE_STATE);
    assertThat(new WarningsTest_SpikeSampler(new Spike(0.01)).run(forward().seed(1)).warnings())
        .isEmpty();
    assertThat(
            kinds(
                new WarningsTest_BurstSampler()
                    .given("tripped", "true")
                    .run(likelihoodWeighting().seed(1))))
        .contains(Warning.Kind.RARE_STATE);
    double sd = Math.sqrt(1.01);
    double evidence =
        1e-7 * Math.exp(Normal.of(8, sd).logDensity(8)) + Math.exp(Normal.of(0, sd).logDensity(8));
    assertNear(
        spike
            .given("reading", 8)
            .run(guidedImportance().collapse("fault").seed(1))
            .estimateLogEvidence(),
        Math.log(evidence),
        0.001);
  }

  @Model
  record Skewed() {
    @Plate
    int k() {
      return 20;
    }

    @Variable
    Real x(int k) {
      return LogNormal.of(0, 0.8);
    }

    @Variable
    Int rare() {
      return Poisson.of(1e-4);
    }
  }

  @Test
  void anEstimateThatFewSamplesDecideSaysSoAlone() {
    var prior = new WarningsTest_SkewedSampler().run(forward().keepDraws().seed(1));
    assertThat(prior.warnings()).isEmpty();
    assertThat(prior.estimateQuantile("x[0]", 0.99).warnings()).isEmpty();
    assertThat(prior.estimateQuantile("x[0]", 0.99999).warnings()).hasSize(1);
    assertThat(
            prior.estimate(d -> Math.pow(d.get(WarningsTest_SkewedSampler.X.at(0)), 8)).warnings())
        .hasSize(1);
    assertRefused(InferenceException.class, () -> prior.quantile("x[0]", 1e-9), "beyond all");
  }

  @Model
  record Wild() {
    @Variable
    Real x() {
      return Cauchy.of(0, 1);
    }
  }

  @Test
  void fewSamplesAndMissingMeansAreFlagged() {
    var far = new ReadingsSampler(new Readings(0, new double[] {40, 40}));
    assertThat(kinds(far.run(likelihoodWeighting().seed(1))))
        .contains(Warning.Kind.FEW_EFFECTIVE_SAMPLES);
    assertThat(kinds(new WarningsTest_WildSampler().run(forward().seed(1))))
        .containsExactly(Warning.Kind.HEAVY_TAILED_VALUES);
  }
}
