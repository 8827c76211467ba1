package dev.fermiac.idioms;

import static com.google.common.truth.Truth.assertThat;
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
import org.junit.jupiter.api.function.Executable;

/** Code that fails on disordered values, in samples that have no weight. */
@ExtendWith(Quiet.class)
@SuppressWarnings("ArrayRecordComponent") // never compared
class DisorderTest {
  private static final double PRIOR_MEAN = 3 / Math.sqrt(Math.PI);

  @Model
  record Ratings(int[] y) {
    @Plate
    int i() {
      return y.length;
    }

    @Plate
    int k() {
      return 2;
    }

    @Ordered
    @Variable
    Real cut(int k) {
      return Normal.of(0, 3);
    }

    @Derived
    double[] gaps(double[] cut) {
      if (cut[1] < cut[0]) {
        throw new IllegalStateException("disordered");
      }
      return new double[] {cut[1] - cut[0]};
    }

    @Variable
    Real within(double[] cut) {
      return Uniform.of(cut[0], cut[1]);
    }

    @Observed
    Int y(int i, double[] cut) {
      double low = Functions.logistic(cut[0]);
      double high = Functions.logistic(cut[1]);
      return Categorical.of(low, high - low, 1 - high);
    }
  }

  private static double logPosteriorOfUpperCut(double upper) {
    double sum = 0;
    for (double cut = upper - 0.01; cut > -15; cut -= 0.02) {
      sum += Math.exp(-cut * cut / 18) / Math.pow(1 + Math.exp(-cut), 3);
    }
    return Math.log(sum) - upper * upper / 18 - 2 * Math.log1p(Math.exp(upper));
  }

  @Test
  @Tag("slow")
  void noMethodTakesThatForAnError() {
    double exact = Quadrature.mean(DisorderTest::logPosteriorOfUpperCut, -8, 10);
    var sampler = new DisorderTest_RatingsSampler(new Ratings(new int[] {0, 0, 0, 2, 2}));
    List<Executable> runs = new ArrayList<>();
    for (InferenceMethod method :
        List.of(
            auto().seed(1),
            rejection().logEnvelope(0).samples(2000).seed(1),
            likelihoodWeighting().seed(1),
            importance().seed(1),
            importanceResampling().seed(1),
            guidedImportance().seed(1),
            annealedImportance().seed(1),
            gibbs().seed(1),
            metropolis().seed(1),
            slice().seed(1),
            nuts().seed(1),
            hmc().seed(1),
            tempering().seed(1))) {
      runs.add(
          () ->
              Assertions.assertAll(
                  method.toString(),
                  () -> assertNear(sampler.run(method).estimate("cut[1]"), exact, 0.15)));
      runs.add(
          () ->
              Assertions.assertAll(
                  "prior " + method,
                  () ->
                      assertNear(sampler.prior().run(method).estimate("cut[1]"), PRIOR_MEAN, 0.3)));
    }
    runs.add(
        () ->
            assertThat(sampler.run(gibbs().seed(1)).predictive().mean("y[0]")).isGreaterThan(0.0));
    Assertions.assertAll(runs);
  }

  @Model
  record Breaks() {
    @Plate
    int k() {
      return 6;
    }

    @Ordered
    @Variable
    Real at(int k) {
      return Normal.of(0, 1);
    }

    @Variable
    RealVector shares(double[] at) {
      return Dirichlet.of(
          at[1] - at[0], at[2] - at[1], at[3] - at[2], at[4] - at[3], at[5] - at[4]);
    }
  }

  @Test
  void norDoesTheDrawThatMeasuresAVector() {
    assertThat(new DisorderTest_BreaksSampler().names()).contains("shares[4]");
  }

  @Model
  record Span() {
    @Plate
    int k() {
      return 2;
    }

    @Ordered
    @Variable
    Int end(int k) {
      return UniformInt.of(0, 2);
    }

    @Variable
    Int count(int[] end) {
      return Binomial.of(end[1] - end[0], 0.5);
    }
  }

  @Test
  void norDoesASum() {
    for (InferenceMethod method :
        List.of(
            exact(), likelihoodWeighting().seed(1), guidedImportance().seed(1), gibbs().seed(1))) {
      assertNear(new DisorderTest_SpanSampler().run(method).estimate("count"), 2 / 3.0, 0.05);
    }
  }

  @Model
  record Mistaken() {
    @Plate
    int k() {
      return 2;
    }

    @Ordered
    @Variable
    Real cut(int k) {
      return Normal.of(0, 1);
    }

    @Variable
    Real y(double[] cut) {
      return Normal.of(0, cut[0] - cut[1]);
    }
  }

  @Test
  void aFailureInAnOrderedSampleStillIsOne() {
    assertRefused(
        InferenceException.class,
        () -> new DisorderTest_MistakenSampler().run(likelihoodWeighting().seed(1)),
        "y",
        "sd must be positive");
  }
}
