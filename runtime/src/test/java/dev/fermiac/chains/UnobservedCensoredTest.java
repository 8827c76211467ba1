package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A censored real that is not observed has a mass at each bound, and a density between them. */
class UnobservedCensoredTest {
  @Model
  record Gauge(double noise) {
    @Variable
    Real mu() {
      return Normal.of(0, 1);
    }

    @Variable
    Real level(double mu) {
      return Normal.of(mu, 1).censored(0, 1);
    }

    @Derived
    boolean full(double level) {
      return level == 1;
    }

    @Variable
    Real reading(double level) {
      return Normal.of(level, noise);
    }
  }

  private static Sampler<Gauge> gauge(double noise, double reading) {
    return new UnobservedCensoredTest_GaugeSampler(new Gauge(noise)).given("reading", reading);
  }

  private record Exact(double evidence, double full, double mu) {
    /**
     * Before it is censored, the level is normal with variance 2, and mu given it has half its
     * value.
     */
    static Exact of(double noise, double reading) {
      var level = NormalDistribution.of(0, Math.sqrt(2));
      var error = NormalDistribution.of(reading, noise);
      double full = level.survivalProbability(1) * error.density(1);
      double total = full + 0.5 * error.density(0);
      double moment =
          2 * (level.density(1) * error.density(1) - level.density(0) * error.density(0));
      int cells = 200_000;
      for (int k = 0; k < cells; k++) {
        double x = (k + 0.5) / cells;
        double mass = level.density(x) * error.density(x) / cells;
        total += mass;
        moment += x * mass;
      }
      return new Exact(total, full / total, moment / total / 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.7", "1e-4, 0.99957"})
  @Tag("slow")
  void chainsWeighTheBoundsAgainstWhatLiesBetween(double noise, double reading) {
    Exact exact = Exact.of(noise, reading);
    for (InferenceMethod method :
        List.of(
            gibbs().draws(8000).seed(1),
            slice().draws(8000).seed(1),
            metropolis().draws(8000).seed(1),
            nuts().draws(8000).seed(1),
            tempering().seed(1),
            auto().seed(1))) {
      var posterior = gauge(noise, reading).run(method);
      assertNear(posterior.estimate("full", "true"), exact.full, 0.04);
      assertNear(posterior.estimate("mu"), exact.mu, 0.04);
    }
  }

  @Test
  void theEvidenceCountsTheBoundsOrIsRefused() {
    double exact = Math.log(Exact.of(0.5, 0.7).evidence);
    for (InferenceMethod method :
        List.of(likelihoodWeighting().seed(1), tempering().seed(1), annealedImportance().seed(1))) {
      assertNear(gauge(0.5, 0.7).run(method).estimateLogEvidence(), exact, 0.02);
    }
    var chains = gauge(0.5, 0.7).run(gibbs().seed(1));
    assertRefused(
        InferenceException.class, chains::logEvidence, "level is censored", "tempering()");
  }

  @Test
  void aMassIsNotComparedWithADensity() {
    assertRefused(
        InferenceException.class,
        () -> gauge(0.5, 0.7).maximize(annealing().seed(1)),
        "level is censored");
  }

  /** The support ends at 0 with no mass there, but with a high density. */
  @Model
  record Wait() {
    @Variable
    Real time() {
      return Exponential.ofRate(1).censored(-1, 1);
    }

    @Derived
    boolean none(double time) {
      return time == 0;
    }

    @LogDensity
    double tilt(double time) {
      return time;
    }
  }

  @Test
  void anEndOfTheSupportIsNoAtom() {
    var posterior = new UnobservedCensoredTest_WaitSampler().run(gibbs().seed(1));
    assertThat(posterior.estimate("none", "true").value()).isEqualTo(0);
    assertNear(posterior.estimate("time"), 0.75, 0.02);
  }

  @Model
  record Sales() {
    @Variable
    Real stock() {
      return Uniform.of(0, 2);
    }

    @Variable
    Real sold(double stock) {
      return Normal.of(1, 1).censored(0, stock);
    }

    @Variable
    Real counted(double sold) {
      return Normal.of(sold, 0.1);
    }
  }

  @Test
  void chainsRefuseABoundThatMoves() {
    var sampler = new UnobservedCensoredTest_SalesSampler().given("counted", 1);
    for (InferenceMethod method : List.of(gibbs().seed(1), nuts().seed(1))) {
      assertRefused(
          InferenceException.class, () -> sampler.run(method), "sold is censored", "Math.min");
    }
  }

  @Model
  record Sometimes() {
    @Variable
    Bool capped() {
      return Bernoulli.of(0.05);
    }

    @Variable
    Real x(boolean capped) {
      return capped ? Normal.of(0, 1).censored(-1, 1) : Normal.of(0, 1);
    }

    @Variable
    Real y(double x) {
      return Normal.of(x, 1);
    }
  }

  @Test
  void chainsRefuseCensoringThatComesAndGoes() {
    var sampler = new UnobservedCensoredTest_SometimesSampler().given("y", 1);
    assertRefused(InferenceException.class, () -> sampler.run(nuts().seed(1)), "x is censored");
  }

  @Test
  void aProposalIsACompileError(@TempDir Path folder) throws IOException {
    Project project =
        new Project(folder)
            .source(
                "M",
                """
                @Model record M() {
                  @Variable Real x() { return Normal.of(0, 1).censored(0, 1); }
                  @Proposal("x") Real guess() { return Uniform.of(0, 1); }
                }
                """);
    assertThat(project.tryToCompile()).isFalse();
    assertThat(project.messages(Diagnostic.Kind.ERROR).toString()).contains("A censored Real");
  }
}
