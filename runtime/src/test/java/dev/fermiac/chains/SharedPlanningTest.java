package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;

import dev.fermiac.Update;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import dev.fermiac.testing.Checks;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the methods get from the domains and the linear probe that they share. */
class SharedPlanningTest {
  /** The label has two values or three, as its parent says. */
  @Model
  record Ragged() {
    @Variable
    Bool many() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Int label(boolean many) {
      return many ? Categorical.of(0.2, 0.2, 0.6) : Categorical.of(0.5, 0.5);
    }

    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @Variable
    Real y(int label, double x) {
      return Normal.of(label + x, 1);
    }
  }

  @Test
  void aSummedLabelHasEveryValueThatAnyParentAllows() {
    double[] prior = {0.35, 0.35, 0.3};
    double total = 0;
    for (int label = 0; label < prior.length; label++) {
      total += prior[label] * Math.exp(-(2.0 - label) * (2.0 - label) / 4);
    }
    var posterior = new SharedPlanningTest_RaggedSampler().given("y", 2).run(nuts().seed(1));
    assertThat(posterior.updates().get("label")).contains("summed out");
    Checks.assertNear(posterior.estimate("label", "2"), prior[2] / total, 0.01);
  }

  /** A step of 1 in the slope is lost beside the intercept, and a huge one makes the share NaN. */
  @Model
  record Faint() {
    @Variable
    Real slope() {
      return Normal.of(0, 1e9);
    }

    @Derived
    double share(double slope) {
      return Math.exp(1e-9 * slope) / (1 + Math.exp(1e-9 * slope));
    }

    @Variable
    Real y(double slope) {
      return Normal.of(1e9 + 1e-9 * slope, 1);
    }
  }

  @Test
  void aTinyCoefficientBesideALargeInterceptIsFound() {
    var sampler = new SharedPlanningTest_FaintSampler().given("y", 1e9 + 2);
    // An update of one's own keeps every derived value up to date.
    for (var method : List.of(gibbs(), gibbs().add(Update.draw("nothing", state -> {})))) {
      var posterior = sampler.run(method.seed(1));
      assertThat(posterior.updates().get("slope")).startsWith("exact");
      Checks.assertNear(posterior.estimate("slope"), 1e9, 2e7);
    }
  }
}
