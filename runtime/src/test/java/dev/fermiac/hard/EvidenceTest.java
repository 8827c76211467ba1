package dev.fermiac.hard;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.Estimate;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.NegativeBinomial;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.testing.Networks;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class EvidenceTest {
  static Stream<SamplingMethod<?>> estimators() {
    return Stream.of(
        tempering().chains(2).warmup(100).draws(600).keepDraws(false),
        annealedImportance().samples(400).temperatures(20),
        gibbs().warmup(100).draws(400),
        nuts().warmup(150).draws(300));
  }

  /** At a true 95%, fewer than 179 of 200 happens once in 2,000 times. */
  @ParameterizedTest
  @MethodSource("estimators")
  @Tag("slow")
  void errorsAreCalibrated(SamplingMethod<?> method) {
    Sampler<?> sampler = Models.Pairs.sampler();
    double[] scores =
        IntStream.range(0, 200)
            .parallel()
            .mapToObj(seed -> sampler.run(method.seed(seed).threads(1)).estimateLogEvidence())
            .mapToDouble(estimate -> Networks.inErrors(estimate, Models.Pairs.LOG_EVIDENCE))
            .toArray();
    System.out.println(
        method + " covers " + Arrays.stream(scores).filter(score -> score < 2).count() + " of 200");
    assertThat(Arrays.stream(scores).filter(score -> score < 2).count()).isAtLeast(179);
    assertThat(Arrays.stream(scores).filter(score -> score < 1).count()).isAtMost(160);
  }

  @Test
  void chainsAgreeWithWeighting() {
    var sampler = new SchoolsSampler(Schools.eight());
    Estimate expected =
        sampler.run(likelihoodWeighting().samples(2_000_000).seed(1)).estimateLogEvidence();
    for (InferenceMethod method : List.of(nuts().seed(1), gibbs().seed(1), metropolis().seed(1))) {
      Estimate got = sampler.run(method).estimateLogEvidence();
      assertThat(got.warnings()).isEmpty();
      assertNear(got, expected.value(), 0.02);
    }
  }

  @Test
  void aFieldTooLargeToSumIsDoubted() {
    var posterior =
        new IsingSampler(new Ising(30, 0.35, 0)).run(gibbs().warmup(50).draws(200).seed(1));
    assertThat(posterior.estimateLogEvidence().warnings().stream().map(Warning::kind))
        .contains(Warning.Kind.POOR_REFERENCE);
  }

  @Test
  void itNeedsDraws() {
    assertRefused(
        InferenceException.class,
        () -> Models.Pairs.sampler().run(gibbs().keepDraws(false)).logEvidence(),
        "keepDraws()");
  }

  /** Half of this prior lies below the least double. */
  @Model
  record Vague() {
    @Variable
    Real rate() {
      return Gamma.ofShapeRate(0.001, 0.001);
    }

    @Variable
    Int count(double rate) {
      return Poisson.of(rate);
    }
  }

  @Test
  void aPriorThatUnderflowsKeepsItsMass() {
    double exact = NegativeBinomial.ofMeanDispersion(1, 0.001).logDensity(5);
    for (InferenceMethod method :
        List.of(
            tempering().draws(5000).keepDraws(false).seed(1),
            annealedImportance().samples(8000).seed(1))) {
      assertNear(
          new EvidenceTest_VagueSampler().given("count", 5).run(method).estimateLogEvidence(),
          exact,
          0.04);
    }
  }
}
