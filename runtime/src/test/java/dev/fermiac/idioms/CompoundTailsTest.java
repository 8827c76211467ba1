package dev.fermiac.idioms;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.Gradients;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.*;
import dev.fermiac.dsl.distribution.*;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Small probabilities within a distribution that is made from others, or is the user's own. */
@SuppressWarnings("ArrayRecordComponent") // never compared
class CompoundTailsTest {
  record Decay(double rate) implements Real {
    @Override
    public double logDensity(double x) {
      return x < 0 ? Double.NEGATIVE_INFINITY : Math.log(rate) - rate * x;
    }

    @Override
    public double cdf(double x) {
      return x < 0 ? 0 : 1 - Math.exp(-rate * x);
    }
  }

  @Model
  record Lifetimes(double[] y, double[] watched) {
    @Plate
    int i() {
      return y.length;
    }

    @Variable
    Real rate() {
      return Gamma.ofShapeRate(1, 1);
    }

    @Observed
    Real y(int i, double rate) {
      return new Decay(rate).censored(0, watched[i]);
    }
  }

  /**
   * One unit outlasts 40 mean lifetimes, and one has not been watched at all. The posterior is
   * Gamma(201, 201).
   */
  @Test
  @Tag("slow")
  void aTailThatRoundsAwayComesFromTheDensity() {
    double[] y = new double[202];
    double[] watched = new double[202];
    Arrays.fill(y, 0, 200, 0.8);
    Arrays.fill(watched, 0, 201, 40);
    y[200] = 40;
    var sampler = new CompoundTailsTest_LifetimesSampler(new Lifetimes(y, watched));
    for (InferenceMethod method :
        List.of(
            gibbs().draws(500).seed(1),
            nuts().draws(500).seed(1),
            likelihoodWeighting().samples(10_000).seed(1))) {
      assertNear(sampler.run(method).estimate("rate"), 1, 0.004);
    }
    double[] far = {4000};
    double[] gradient = new double[1];
    new Gradients(new CompoundTailsTest_LifetimesSampler(new Lifetimes(far, far)))
        .density.evaluate(new double[] {0}, gradient);
    assertThat(gradient[0]).isWithin(1e-3).of(1 - 4001);
  }

  @Test
  void soDoesThatOfAFamilyThatIsCalledAsItStands() {
    assertThat(new Decay(2).censored(0, 400).logDensity(400)).isWithin(1e-9).of(-800);
    assertThat(new Decay(1).censored(1e-20, 1).logDensity(1e-20))
        .isWithin(1e-9)
        .of(Math.log(1e-20));
  }

  @Model
  record Zeros() {
    @Variable
    Real score() {
      return Normal.of(40, 2);
    }

    @Variable
    Int y(double score) {
      return Poisson.of(2).zeroInflated(Functions.logistic(score));
    }
  }

  @Model
  record Parts() {
    @Variable
    Real score() {
      return Normal.of(40, 2);
    }

    @Variable
    Real y(double score) {
      double p = Functions.logistic(score);
      return Mixture.of(new double[] {p, 1 - p}, Normal.of(0, 1), Normal.of(20, 1));
    }
  }

  @Test
  void aWeightThatRoundsIsReported() {
    for (Sampler<?> sampler :
        List.of(
            new CompoundTailsTest_ZerosSampler().given("y", 2),
            new CompoundTailsTest_PartsSampler().given("y", 20))) {
      assertThat(kinds(sampler.run(gibbs().seed(1)))).contains(Warning.Kind.ROUNDED_PROBABILITY);
    }
  }

  record GeneralizedPareto(double shape) implements Real {
    @Override
    public double logDensity(double x) {
      return x < 0 || shape * x <= -1
          ? Double.NEGATIVE_INFINITY
          : -(1 / shape + 1) * Math.log1p(shape * x);
    }

    @Override
    public double quantile(double p) {
      return (Math.pow(1 - p, -shape) - 1) / shape;
    }
  }

  @Model
  record Excess() {
    @Variable
    Real shape() {
      return Uniform.of(-0.5, 0.3);
    }

    @Variable
    Real excess(double shape) {
      return new GeneralizedPareto(shape);
    }

    @Variable
    Real y(double excess) {
      return Normal.of(excess, 1);
    }
  }

  @Test
  void nutsFollowsABoundToInfinity() {
    var sampler = new CompoundTailsTest_ExcessSampler().given("y", 4);
    assertClose(
        "shape",
        sampler.run(nuts().seed(1)).estimate("shape"),
        sampler.run(likelihoodWeighting().seed(1)).estimate("shape"),
        0.01);
  }
}
