package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.testing.Checks.allocatedWhenWarm;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.fermiac.Gradients;
import dev.fermiac.InferenceMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.InverseGamma;
import dev.fermiac.dsl.distribution.Mixture;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.Uniform;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds families that the processor reads to exact answers. */
@SuppressWarnings("ArrayRecordComponent")
final class OwnFamiliesTest {
  record Rayleigh(double variance) implements Real {
    @Override
    public double logDensity(double x) {
      return x <= 0 ? NEGATIVE_INFINITY : Math.log(x / variance) - x * x / (2 * variance);
    }

    @Override
    public double quantile(double p) {
      return Math.sqrt(-2 * variance * Math.log1p(-p));
    }
  }

  /** Its density has no guard, so only its quantiles say where it lies. */
  record Pareto(double least, double shape) implements Real {
    Pareto {
      if (!(shape > 0)) {
        throw new IllegalArgumentException("shape must be positive, was " + shape);
      }
    }

    @Override
    public double logDensity(double x) {
      return Math.log(shape / x) + shape() * Math.log(least / x);
    }

    @Override
    public double quantile(double p) {
      return least * Math.pow(1 - p, -1 / shape);
    }
  }

  /** It has no quantile function, so only its guard says where it lies. */
  static final class Decay implements Real {
    private final double rate;
    private final double logRate;

    private Decay(double mean) {
      rate = 1 / mean;
      this.logRate = Math.log(rate);
    }

    static Decay ofRate(double rate) {
      return new Decay(1 / rate);
    }

    @Override
    public double logDensity(double x) {
      if (x < 0) {
        return NEGATIVE_INFINITY;
      }
      return logRate - hazard(x);
    }

    @Override
    public double logSurvival(double x) {
      return x < 0 ? 0 : -hazard(x);
    }

    private double hazard(double x) {
      return rate * x;
    }
  }

  record Streak(double chance) implements Int {
    @Override
    public double logDensity(int x) {
      return x < 0 ? NEGATIVE_INFINITY : x * Math.log(chance) + Math.log1p(-chance);
    }

    @Override
    public int quantile(double p) {
      return (int) Math.floor(Math.log1p(-p) / Math.log(chance));
    }
  }

  /** It has more fields than a law sets at once, and calls a built-in family. */
  record Shifted(double base, double slope, int steps, double sd) implements Real {
    Shifted(double mean) {
      this(mean, 0, 0, 1);
    }

    @Override
    public double logDensity(double x) {
      return Normal.of(base + slope * steps, sd).logDensity(x);
    }

    @Override
    public double quantile(double p) {
      return Normal.of(base + slope * steps, sd).quantile(p);
    }
  }

  @Model
  record Observations(double[] speed, double[] income, int[] run, double[] hours) {
    @Plate
    int i() {
      return 3;
    }

    @Variable
    Real variance() {
      return InverseGamma.of(3, 2);
    }

    @Observed
    Real speed(int i, double variance) {
      Rayleigh wind = new Rayleigh(variance);
      return wind;
    }

    @Variable
    Real least() {
      return Uniform.of(0, 2);
    }

    @Observed
    Real income(int i, double least) {
      return new Pareto(least, 1);
    }

    @Variable
    Real chance() {
      return Beta.of(1, 1);
    }

    @Observed
    Int run(int i, double chance) {
      return new Streak(chance);
    }

    @Variable
    Real rate() {
      return Gamma.ofShapeRate(1, 1);
    }

    @Observed
    Real hours(int i, double rate) {
      return Decay.ofRate(rate).censored(NEGATIVE_INFINITY, 3);
    }
  }

  @Model
  record Unobserved() {
    @Variable
    Real wind() {
      return new Rayleigh(1);
    }

    @Variable
    Real income(double wind) {
      return new Pareto(wind, 9);
    }

    @Variable
    Real late() {
      return Decay.ofRate(2).truncated(1, POSITIVE_INFINITY);
    }

    @Variable
    Real either() {
      return Mixture.of(new double[] {0.25, 0.75}, Decay.ofRate(1), new Rayleigh(1));
    }

    @Variable
    Real shifted(double wind) {
      return new Shifted(1, wind, 2, 3);
    }

    @Variable
    Real plain() {
      return new Shifted(4);
    }
  }

  private static OwnFamiliesTest_ObservationsSampler observations() {
    return new OwnFamiliesTest_ObservationsSampler(
        new Observations(
            new double[] {1, 2, 3},
            new double[] {2, 3, 5},
            new int[] {0, 2, 3},
            new double[] {1, 2, 3}));
  }

  static List<InferenceMethod> methods() {
    return List.of(nuts().seed(1), gibbs().seed(1), likelihoodWeighting().seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void observedOnesGiveExactPosteriors(InferenceMethod method) {
    var posterior = observations().run(method);
    assertNear(posterior.estimate("variance"), 9 / 5.0, 0.05);
    assertNear(posterior.estimate("least"), 1.6, 0.02);
    assertNear(posterior.estimate("chance"), 0.6, 0.01);
    assertNear(posterior.estimate("rate"), 3 / 7.0, 0.02);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void unobservedOnesHaveTheirMeans(InferenceMethod method) {
    var posterior = new OwnFamiliesTest_UnobservedSampler().run(method);
    double wind = Math.sqrt(Math.PI / 2);
    assertNear(posterior.estimate("wind"), wind, 0.03);
    assertNear(posterior.estimate("income"), wind * 9 / 8, 0.03);
    assertNear(posterior.estimate("late"), 1.5, 0.03);
    assertNear(posterior.estimate("either"), 0.25 + 0.75 * wind, 0.03);
    assertNear(posterior.estimate("shifted"), 1 + 2 * wind, 0.1);
    assertNear(posterior.estimate("plain"), 4, 0.03);
  }

  @Test
  void gradientsAreRightAndComeFromCircuits() {
    for (var sampler : List.of(observations(), new OwnFamiliesTest_UnobservedSampler())) {
      Gradients gradients = new Gradients(sampler);
      gradients.assertRight(sampler.names().toString(), 5);
      assertThat(gradients.taped).isEmpty();
    }
  }

  @Test
  void nothingAllocates() {
    for (var sampler : List.of(observations(), new OwnFamiliesTest_UnobservedSampler())) {
      var query = sampler.prepare(likelihoodWeighting().samples(200));
      assertThat(allocatedWhenWarm(query::run)).isEqualTo(0);
      Gradients gradients = new Gradients(sampler);
      double[] at = new double[gradients.dimension];
      double[] out = new double[gradients.dimension];
      assertThat(allocatedWhenWarm(() -> gradients.density.evaluate(at, out))).isEqualTo(0);
      assertThat(allocatedWhenWarm(() -> gradients.density.taped().evaluate(at, out))).isEqualTo(0);
    }
  }

  @Model
  record Invalid() {
    @Variable
    Real shape() {
      return Uniform.of(-2, -1);
    }

    @Variable
    Real income(double shape) {
      return new Pareto(1, shape);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aConstructorsErrorNamesTheVariable(InferenceMethod method) {
    assertRefused(
        InferenceException.class,
        () -> new OwnFamiliesTest_InvalidSampler().run(method),
        "income",
        "shape must be positive, was -1.");
  }

  record Step(double from) implements Real {
    @Override
    public double logDensity(double x) {
      return x < from ? NEGATIVE_INFINITY : from - x;
    }

    @Override
    public double cdf(double x) {
      return x < from ? 0 : -Math.expm1(from - x);
    }
  }

  /** The value lies outside one label's support for half the values of the threshold. */
  @Model
  record Labelled() {
    @Variable
    Real from() {
      return Uniform.of(0, 2);
    }

    @Variable
    Bool stepped() {
      return Bernoulli.of(0.5);
    }

    @Variable
    Real y(boolean stepped, double from) {
      return stepped ? new Step(from) : Uniform.of(0, 2);
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void aGuardRulesOutOneLabelAndNotTheOthers(InferenceMethod method) {
    double mass = (1 - Math.exp(-1)) / 2;
    var posterior = new OwnFamiliesTest_LabelledSampler().given("y", 1).run(method);
    assertNear(posterior.estimate("stepped", "true"), mass / (mass + 0.5), 0.02);
  }

  @Model
  record Walk() {
    @Initial("level")
    Real start() {
      return new Shifted(0);
    }

    @Variable
    Real level(@Previous double level) {
      return new Shifted(level);
    }

    @Variable
    Real seen(double level) {
      return new Shifted(level);
    }
  }

  @Test
  void aFilterMatchesKalmans() {
    var filter = new OwnFamiliesTest_WalkSampler().filter(particleFilter().seed(1));
    filter.observe(OwnFamiliesTest_WalkSampler.SEEN, 1).step();
    assertThat(
            filter
                .observe(OwnFamiliesTest_WalkSampler.SEEN, 2)
                .step()
                .mean(OwnFamiliesTest_WalkSampler.LEVEL))
        .isWithin(0.05)
        .of(1.4);
  }
}
