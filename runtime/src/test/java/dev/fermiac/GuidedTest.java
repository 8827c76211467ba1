package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class GuidedTest {
  /** Two finite variables around a continuous one. */
  @Model
  record Hybrid() {
    @Variable
    Bool fault() {
      return Bernoulli.of(0.01);
    }

    @Variable
    Bool alarm(boolean fault) {
      return Bernoulli.of(fault ? 1e-3 : 1e-5);
    }

    @Variable
    Real load(boolean fault) {
      return Normal.of(fault ? 1 : 0, 1);
    }

    @Variable
    Int trips(double load) {
      return Binomial.of(2, load > 0 ? 0.5 : 0.1);
    }

    @Variable
    Bool report(int trips) {
      return Bernoulli.of(0.1 + 0.3 * trips);
    }

    @Derived
    double cost(boolean fault, int trips) {
      return (fault ? 10 : 0) + trips;
    }
  }

  @Test
  void guidingAndCollapsingServeMixedModels() {
    double[] weight = new double[2];
    double cost = 0;
    for (int fault = 0; fault < 2; fault++) {
      double high = Normal.of(0, 1).cdf(fault);
      for (int trips = 0; trips <= 2; trips++) {
        double given =
            high * Math.exp(Binomial.of(2, 0.5).logDensity(trips))
                + (1 - high) * Math.exp(Binomial.of(2, 0.1).logDensity(trips));
        double joint = (fault == 1 ? 0.01 * 1e-3 : 0.99 * 1e-5) * given * (0.1 + 0.3 * trips);
        weight[fault] += joint;
        cost += joint * (10 * fault + trips);
      }
    }
    double evidence = weight[0] + weight[1];
    var sampler = new GuidedTest_HybridSampler().given("alarm", "true").given("report", "true");
    var few = likelihoodWeighting().samples(50_000).seed(1);
    for (InferenceMethod method :
        List.of(
            guidedImportance().seed(1),
            few.collapse("fault"),
            few.collapse("fault", "trips"),
            guidedImportance().collapse("fault").seed(1))) {
      var posterior = sampler.run(method);
      assertNear(posterior.estimate("fault", "true"), weight[1] / evidence, 0.005);
      assertNear(posterior.estimate("cost"), cost / evidence, 0.06);
      assertNear(posterior.estimateLogEvidence(), Math.log(evidence), 0.01);
    }
    assertRefused(
        InferenceException.class, () -> sampler.run(few.collapse("load")), "load is continuous");
  }

  @Test
  void collapsingLowersTheErrorAndAllOfItIsExact() {
    var wet = new SprinklerSampler().given("wet", "true");
    var method = likelihoodWeighting().seed(1);
    Estimate plain = wet.run(method).estimate("rain", "true");
    for (String[] names :
        new String[][] {{"rain", "rain"}, {"sky", "rain"}, {"rain", "sprinkler"}}) {
      var collapsed = method.collapse(names[0], names[1]);
      assertNear(
          wet.run(collapsed).estimate("rain", "true"),
          Sprinkler.RAIN_IF_WET,
          0.9 * plain.standardError());
      assertThat(wet.run(collapsed.threads(1)).estimate("sky", "CLEAR"))
          .isEqualTo(wet.run(collapsed.threads(3)).estimate("sky", "CLEAR"));
    }
    var all =
        wet.run(
            method
                .samples(1000)
                .keepDraws()
                .collapse(SprinklerSampler.SKY, SprinklerSampler.RAIN, SprinklerSampler.SPRINKLER));
    assertThat(all.probability("rain", "true")).isWithin(1e-6).of(Sprinkler.RAIN_IF_WET);
    assertNear(
        all.estimate(d -> d.get(SprinklerSampler.RAIN) ? 1 : 0), Sprinkler.RAIN_IF_WET, 0.02);
  }

  /** The last line fails for b = 2 with a = 1, which is impossible. */
  @Model
  record Guarded() {
    @Variable
    Int a() {
      return UniformInt.of(1, 2);
    }

    @Variable
    Int b(int a) {
      return a == 1 ? Categorical.of(0.5, 0.5, 0) : Categorical.of(0.2, 0.3, 0.5);
    }

    @Variable
    Bool c(int a, int b) {
      return Bernoulli.of(b / (double) a);
    }
  }

  @Test
  void collapsedIntegersAreExactAndImpossibleRowsMayFail() {
    var sampler = new GuidedTest_GuardedSampler().given("c", "true");
    assertAgree(
        sampler.run(likelihoodWeighting().collapse("b").samples(20_000).seed(1)),
        sampler.run(exact()),
        0.01);
    var all = sampler.run(likelihoodWeighting().collapse("a", "b").samples(1000));
    assertThat(all.probability("b", "2"))
        .isWithin(1e-9)
        .of(sampler.run(exact()).probability("b", "2"));
    assertThat(all.sd("b")).isWithin(1e-9).of(sampler.run(exact()).sd("b"));
  }

  @Test
  void collapsingRespectsFlatDensities() {
    var field = new IsingSampler(new Ising(3, 0.3, 0.1));
    var collapsed = field.run(likelihoodWeighting().collapse("up[4]", "up[1]").seed(1));
    assertNear(collapsed.estimateLogEvidence(), field.run(exact()).logEvidence(), 0.01);
    assertNear(
        collapsed.estimate("up[4]", "true"),
        field.run(exact()).probability("up[4]", "true"),
        0.005);
  }

  @Test
  void isExactWhenTheLimitAllows() {
    var field = new IsingSampler(new Ising(5, 0.7, 0.05));
    var posterior = field.run(guidedImportance().samples(10_000).seed(1));
    assertThat(posterior.effectiveSampleSize()).isWithin(0.01).of(10_000);
    assertThat(posterior.logEvidence()).isWithin(1e-6).of(field.run(exact()).logEvidence());
  }

  /** A square of noisy gates, each a child of the one to its left and the one above. */
  @Model
  record Grid(int side) {
    @Plate
    int cell() {
      return side * side;
    }

    @Variable
    Bool on(int cell, boolean[] on) {
      boolean left = cell % side > 0 && on[cell - 1];
      boolean above = cell >= side && on[cell - side];
      return Bernoulli.of(0.2 + (left ? 0.2 : 0) + (above ? 0.2 : 0));
    }
  }

  @Test
  @Tag("slow")
  void servesAGridThatExactMustRefuse() {
    int side = 40;
    Sampler<Grid> grid = new GuidedTest_GridSampler(new Grid(side));
    for (int k = 0; k < side; k += 3) {
      grid =
          grid.given(GuidedTest_GridSampler.ON.at(side * (side - 1) + k), true)
              .given(GuidedTest_GridSampler.ON.at(side * k + side - 1), true);
    }
    Sampler<Grid> observed = grid;
    assertRefused(InferenceException.class, () -> observed.run(exact()), "entries");
    var posterior = observed.run(guidedImportance().tableLimit(4096).samples(20_000).seed(1));
    assertThat(posterior.warnings()).isEmpty();
    assertThat(posterior.logEvidence()).isLessThan(-20);
    // The grid and its evidence are symmetric about the diagonal, which the guide's order is not.
    for (int k = 0; k < side - 2; k++) {
      Estimate below = posterior.estimate("on[" + (side * (side - 2) + k) + "]", "true");
      Estimate beside = posterior.estimate("on[" + (side * k + side - 2) + "]", "true");
      assertThat(below.standardError()).isLessThan(0.01);
      assertThat(below.value())
          .isWithin(4.5 * Math.hypot(below.standardError(), beside.standardError()))
          .of(beside.value());
    }
  }
}
