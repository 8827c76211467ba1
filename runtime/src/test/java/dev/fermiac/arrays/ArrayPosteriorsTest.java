package dev.fermiac.arrays;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleMcmc;
import static dev.fermiac.Methods.reversibleJump;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.allocatedWhenWarm;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;
import static dev.fermiac.testing.Checks.leastAllocatedBy;

import dev.fermiac.ChainMethod;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Initial;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Previous;
import dev.fermiac.dsl.Step;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.IntVector;
import dev.fermiac.dsl.distribution.InverseWishart;
import dev.fermiac.dsl.distribution.Lkj;
import dev.fermiac.dsl.distribution.Multinomial;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.dsl.distribution.Wishart;
import dev.fermiac.testing.Quiet;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Vector and matrix variables, against posteriors that are known exactly. */
@SuppressWarnings("ArrayRecordComponent") // never compared
@ExtendWith(Quiet.class) // logging a warning allocates
final class ArrayPosteriorsTest {
  private static final double[][] POINTS = {{1, 2}, {-1, 0}, {2, 1}};

  @Model
  record Scatter(double[][] point) {
    @Plate
    int row() {
      return point.length;
    }

    @Variable
    RealMatrix spread() {
      return InverseWishart.of(9, new double[][] {{8, 0}, {0, 8}});
    }

    @Observed
    RealVector point(int row, double[][] spread) {
      return MultivariateNormal.of(new double[2], spread);
    }
  }

  @Model
  record Sharp(double[][] point) {
    @Plate
    int row() {
      return point.length;
    }

    @Variable
    RealMatrix precision() {
      return Wishart.of(4, new double[][] {{0.25, 0}, {0, 0.25}});
    }

    @Observed
    RealVector point(int row, double[][] precision) {
      return MultivariateNormal.ofPrecision(new double[2], precision);
    }
  }

  @Model
  record Scales(double[][] wide, double[][] narrow) {
    @Variable
    RealMatrix first() {
      return InverseWishart.of(9, new double[][] {{8, 0}, {0, 8}});
    }

    @Variable
    RealMatrix second() {
      return Wishart.of(4, new double[][] {{1, 0}, {0, 1}});
    }

    @Observed
    RealMatrix wide(double[][] first) {
      return Wishart.of(3, first);
    }

    @Observed
    RealMatrix narrow(double[][] second) {
      return InverseWishart.of(3, second);
    }
  }

  @Model
  record Pairs(double[][] point) {
    @Plate
    int row() {
      return point.length;
    }

    @Variable
    RealMatrix correlation() {
      return Lkj.of(2, 2);
    }

    @Observed
    RealVector point(int row, double[][] correlation) {
      return MultivariateNormal.of(new double[2], new double[] {1.5, 1}, correlation);
    }
  }

  @Model
  record Urn(int seen) {
    @Variable
    RealVector share() {
      return Dirichlet.of(2, 1, 1);
    }

    @Variable
    IntVector drawn(double[] share) {
      return Multinomial.of(6, share);
    }

    @Observed
    Int seen(int[] drawn) {
      return Poisson.of(0.5 + drawn[0] + 2 * drawn[2]);
    }
  }

  @Model
  record Litter(int seen) {
    @Variable
    Int born() {
      return Poisson.of(4);
    }

    @Variable
    IntVector bySex(int born) {
      return Multinomial.of(born, 0.5, 0.5);
    }

    @Observed
    Int seen(int[] bySex) {
      return Binomial.of(bySex[0], 0.5);
    }
  }

  @Model
  record Survey(int[][] answers) {
    @Plate
    int question() {
      return answers.length;
    }

    @Variable
    RealVector share(int question) {
      double[] ones = new double[options(question)];
      for (int k = 0; k < ones.length; k++) {
        ones[k] = 1;
      }
      return Dirichlet.of(ones);
    }

    static int options(int question) {
      return 2 + question % 3;
    }

    @Observed
    IntVector answers(int question, double[] share) {
      return Multinomial.of(4, share);
    }

    @Derived
    double[] doubled(int question, double[] share) {
      double[] doubled = new double[share.length];
      for (int k = 0; k < share.length; k++) {
        doubled[k] = 2 * share[k];
      }
      return doubled;
    }

    @Derived
    double picked(double[][] doubled) {
      return doubled[2][3] + doubled[1][doubled[1].length - 1];
    }
  }

  @Model
  record Groups(double[][] point) {
    @Plate
    int row() {
      return point.length;
    }

    @Plate
    int group() {
      return 2;
    }

    @Variable
    RealMatrix spread(int group) {
      return InverseWishart.of(9, new double[][] {{8, 0}, {0, 8}});
    }

    @Observed
    RealVector point(int row, double[][][] spread) {
      return MultivariateNormal.of(new double[2], spread[row % 2]);
    }
  }

  @Model
  record Blocks(double[] y) {
    @Plate
    int block() {
      return y.length;
    }

    @Variable
    RealVector effect(int block) {
      double[][] covariance = new double[block + 1][block + 1];
      for (int k = 0; k <= block; k++) {
        covariance[k][k] = 1;
      }
      return MultivariateNormal.of(new double[block + 1], covariance);
    }

    @Variable
    RealMatrix correlation(int block) {
      return Lkj.of(block + 2, 1);
    }

    @Observed
    Real y(int block, double[][] effect) {
      return Normal.of(effect[block][block], 1);
    }
  }

  @Model
  record Herd(int[] seen) {
    @Variable
    IntVector split(@Step int step) {
      return Multinomial.of(3, 0.5, 0.5);
    }

    @Variable
    RealMatrix spread(@Step int step) {
      return Wishart.of(3, new double[][] {{1, 0}, {0, 2}});
    }

    @Observed
    Int seen(int[] split) {
      return Binomial.of(split[0], 0.5);
    }
  }

  @Model
  record Seasons(int[] seen) {
    @Variable
    IntVector split() {
      return Multinomial.of(3, 0.5, 0.5);
    }

    @Observed
    Int seen(@Step int step, int[] split) {
      return Binomial.of(split[0], 0.5);
    }
  }

  @Model
  record Drift(double[][] seen) {
    @Variable
    RealVector place(@Step int step, @Previous("place") double[] before) {
      return MultivariateNormal.of(
          before, new double[] {1, 2}, new double[][] {{1, 0.5}, {0.5, 1}});
    }

    @Initial("place")
    RealVector start() {
      return MultivariateNormal.ofPrecision(new double[2], new double[][] {{2, 1}, {1, 1}});
    }

    @Observed
    RealVector seen(double[] place) {
      return MultivariateNormal.of(place, new double[][] {{1, 0}, {0, 1}});
    }
  }

  @Model
  record Clusters(double y) {
    @Variable
    Int count() {
      return UniformInt.of(1, 2);
    }

    @Plate
    int cluster(int count) {
      return count;
    }

    @Variable
    RealMatrix spread(int cluster) {
      return Wishart.of(2, new double[][] {{1, 0}, {0, 1}});
    }

    @Variable
    IntVector split(int cluster) {
      return Multinomial.of(1, 0.5, 0.5);
    }

    @LogDensity
    double weight(double[][][] spread, int[][] split) {
      double sum = 0;
      for (int k = 0; k < spread.length; k++) {
        sum -= y * (spread[k][0][0] + split[k][0]);
      }
      return sum;
    }
  }

  @Test
  void theKalmanFilterTakesEveryFormOfNormal() {
    var filter =
        new ArrayPosteriorsTest_DriftSampler(new Drift(new double[0][]))
            .filter(particleFilter().collapse("place").seed(1));
    filter.step();
    var second = filter.observe(ArrayPosteriorsTest_DriftSampler.SEEN, new double[] {3, 7}).step();
    // The second place has the covariance {{1, -1}, {-1, 2}} + {{1, 1}, {1, 4}}.
    assertThat(second.mean("place[0]")).isWithin(1e-9).of(2);
    assertThat(second.mean("place[1]")).isWithin(1e-9).of(6);
  }

  @Test
  @Tag("slow")
  void arraysAreBornAndDie() {
    // Each cluster's factor has the mean (1 + 2 y)⁻¹ (1 + exp(-y)) / 2.
    double each = (1 + Math.exp(-0.5)) / 4;
    var clusters = new ArrayPosteriorsTest_ClustersSampler(new Clusters(0.5));
    for (InferenceMethod method :
        List.of(reversibleJump().seed(1), likelihoodWeighting().seed(1))) {
      var fit = clusters.run(method);
      assertNear(fit.estimate("count"), 1 + each / (1 + each), 0.01);
      assertNear(fit.estimate("spread[0][0][0]"), 1, 0.03);
    }
  }

  static Stream<InferenceMethod> methods() {
    return Stream.of(
        gibbs().seed(1),
        nuts().seed(1),
        slice().seed(1),
        metropolis().draws(20_000).seed(1),
        likelihoodWeighting().samples(100_000).seed(1),
        tempering().draws(2000).seed(1),
        auto().seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void covariancesAndPrecisions(InferenceMethod method) {
    // The points' outer products add up to {{6, 4}, {4, 5}}.
    var scatter = new ArrayPosteriorsTest_ScatterSampler(new Scatter(POINTS)).run(method);
    assertNear(scatter.estimate(ArrayPosteriorsTest_ScatterSampler.SPREAD.at(0, 1)), 4 / 9.0, 0.02);
    assertNear(scatter.estimate("spread[1][1]"), 13 / 9.0, 0.03);
    var sharp = new ArrayPosteriorsTest_SharpSampler(new Sharp(POINTS)).run(method);
    assertNear(sharp.estimate("precision[1][0]"), 7 * -4 / 74.0, 0.02);
    assertNear(sharp.estimate("precision[1][1]"), 7 * 10 / 74.0, 0.02);
    double[][] seen = {{2, 1}, {1, 1}};
    var scales = new ArrayPosteriorsTest_ScalesSampler(new Scales(seen, seen)).run(method);
    assertNear(scales.estimate("first[0][0]"), 10 / 9.0, 0.03);
    assertNear(scales.estimate("second[0][1]"), 7 / 5.0, 0.05);
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void correlation(InferenceMethod method) {
    double total = 0;
    double first = 0;
    for (int k = 0; k < 20_000; k++) {
      double r = (k + 0.5) / 10_000 - 1;
      double mass = 0.75 * (1 - r * r) / 10_000;
      for (double[] point : POINTS) {
        double x = point[0] / 1.5;
        double y = point[1];
        mass *=
            Math.exp(-(x * x - 2 * r * x * y + y * y) / (2 * (1 - r * r)))
                / (3 * Math.PI * Math.sqrt(1 - r * r));
      }
      total += mass;
      first += mass * r;
    }
    var fit = new ArrayPosteriorsTest_PairsSampler(new Pairs(POINTS)).run(method);
    assertNear(fit.estimate("correlation[0][1]"), first / total, 0.01);
    assertNear(fit.estimateLogEvidence(), Math.log(total), 0.05);
    assertThat(fit.mean("correlation[1][1]")).isWithin(1e-9).of(1);
    assertThat(fit.warnings()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void unobservedCounts(InferenceMethod method) {
    double total = 0;
    double last = 0;
    for (int a = 0; a <= 6; a++) {
      for (int c = 0; a + c <= 6; c++) {
        // The Dirichlet-multinomial's probability is (a + 1) / 84.
        double mass = (a + 1) / 84.0 * Math.exp(Poisson.of(0.5 + a + 2 * c).logDensity(10));
        total += mass;
        last += mass * c;
      }
    }
    var fit = new ArrayPosteriorsTest_UrnSampler(new Urn(10)).run(method);
    assertNear(fit.estimate("drawn[2]"), last / total, 0.05);
    assertNear(fit.estimate("share[2]"), (1 + last / total) / 10, 0.01);
    assertNear(fit.estimateLogEvidence(), Math.log(total), 0.05);
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void arraysThatDifferInLength(InferenceMethod method) {
    var survey = survey().run(method);
    assertNear(survey.estimate("share[0][0]"), 4 / 6.0, 0.01);
    assertNear(survey.estimate("share[3][1]"), 3 / 6.0, 0.01);
    assertNear(survey.estimate("picked"), 2 * 3 / 8.0 + 2 * 2 / 7.0, 0.02);
    assertNear(survey.estimateLogEvidence(), -Math.log(5 * 15 * 35 * 5), 0.1);
    var blocks =
        new ArrayPosteriorsTest_BlocksSampler(new Blocks(new double[] {1, -1, 2})).run(method);
    assertNear(blocks.estimate("effect[2][2]"), 1, 0.03);
    assertNear(blocks.estimate("effect[2][1]"), 0, 0.04);
    assertNear(blocks.estimate("effect[1][1]"), -0.5, 0.03);
    assertNear(blocks.estimateSd("correlation[2][3][1]"), Math.sqrt(1 / 5.0), 0.02);
  }

  private static Sampler<Survey> survey() {
    return new ArrayPosteriorsTest_SurveySampler(
        new Survey(new int[][] {{3, 1}, {1, 2, 1}, {0, 1, 1, 2}, {2, 2}}));
  }

  @Test
  void raggedArraysHaveOnlyTheirOwnNames() {
    assertThat(survey().names())
        .containsAtLeast("share[0][1]", "share[1][0]", "share[2][3]")
        .inOrder();
    assertThat(survey().names()).doesNotContain("share[0][2]");
    assertRefused(
        IllegalArgumentException.class,
        () -> survey().given("share[0][2]", 0.5),
        "the size of share[0] is [2]");
    assertRefused(
        IllegalArgumentException.class,
        () -> new ArrayPosteriorsTest_SurveySampler(new Survey(new int[][] {{3, 1}, {2, 2}})),
        "answers[1] has 2 values, but its array has size 3");
  }

  @Test
  void gibbsDrawsConjugateFormsExactly() {
    double[][] seen = {{2, 1}, {1, 1}};
    var method = gibbs().warmup(5).draws(200).seed(1);
    assertThat(
            new ArrayPosteriorsTest_ScatterSampler(new Scatter(POINTS))
                .run(method)
                .updates()
                .get("spread"))
        .startsWith("exact");
    assertThat(
            new ArrayPosteriorsTest_SharpSampler(new Sharp(POINTS))
                .run(method)
                .updates()
                .get("precision"))
        .startsWith("exact");
    var scales =
        new ArrayPosteriorsTest_ScalesSampler(new Scales(seen, seen)).run(method).updates();
    assertThat(scales.get("first")).startsWith("exact");
    assertThat(scales.get("second")).startsWith("exact");
    assertThat(survey().run(method).updates().get("share")).startsWith("exact");
    var groups = new ArrayPosteriorsTest_GroupsSampler(new Groups(POINTS)).run(gibbs().seed(1));
    assertThat(groups.updates().get("spread")).startsWith("exact");
    assertNear(groups.estimate("spread[0][0][1]"), 4 / 8.0, 0.02);
    assertNear(groups.estimate("spread[1][0][0]"), 9 / 7.0, 0.02);
  }

  @Test
  void chainsRefuseCountsWhoseSumIsUnknown() {
    var litter = new ArrayPosteriorsTest_LitterSampler(new Litter(2));
    assertRefused(
        InferenceException.class,
        () -> litter.run(gibbs()),
        "bySex",
        "number of trials is unknown");
    assertRefused(
        InferenceException.class, () -> litter.run(nuts()), "bySex", "number of trials is unknown");
    // The unseen young are Poisson(3), whatever is seen.
    assertNear(litter.run(likelihoodWeighting().seed(1)).estimate("born"), 5, 0.03);
    assertNear(litter.run(auto().seed(1)).estimate("born"), 5, 0.05);
  }

  @Test
  void predictsAndScoresWholeArrays() {
    var fit = survey().run(gibbs().seed(1).keepDraws());
    assertNear(fit.predictive().estimate("answers[2][3]"), 4 * 3 / 8.0, 0.03);
    assertThat(fit.logLikelihood("answers[0]")[0])
        .isWithin(1e-9)
        .of(Binomial.of(4, fit.draws("share[0][0]")[0]).logDensity(3));
    double[][] seen = {{2, 1}, {1, 1}};
    var scales =
        new ArrayPosteriorsTest_ScalesSampler(new Scales(seen, seen))
            .run(gibbs().seed(1).keepDraws());
    assertNear(scales.predictive().estimate("wide[0][1]"), 3 / 9.0, 0.06);
    var scatter = new ArrayPosteriorsTest_ScatterSampler(new Scatter(POINTS));
    var later =
        scatter
            .run(gibbs().seed(1).keepDraws())
            .predict(new ArrayPosteriorsTest_ScatterSampler(new Scatter(new double[1][])));
    assertNear(later.estimateSd("point[0][1]"), Math.sqrt(13 / 9.0), 0.03);
  }

  @Test
  void filtersWithoutAllocating() {
    var filter =
        new ArrayPosteriorsTest_HerdSampler(new Herd(new int[0]))
            .filter(particleFilter().particles(4096).threads(1).seed(1));
    var step = filter.observe(ArrayPosteriorsTest_HerdSampler.SEEN, 1).step();
    // Each of the two that were not seen is of the first kind with probability 1/3.
    assertNear(step.estimate("split[0]"), 1 + 2 / 3.0, 0.03);
    assertNear(step.estimate("spread[1][1]"), 6, 0.2);
    var small =
        new ArrayPosteriorsTest_HerdSampler(new Herd(new int[0]))
            .filter(particleFilter().particles(64).threads(1).seed(1));
    assertThat(
            allocatedWhenWarm(() -> small.observe(ArrayPosteriorsTest_HerdSampler.SEEN, 1).step()))
        .isEqualTo(0);
  }

  @Test
  @Tag("slow")
  void particleMcmcMovesCounts() {
    var fit =
        new ArrayPosteriorsTest_SeasonsSampler(new Seasons(new int[] {1}))
            .run(particleMcmc().draws(4000).seed(1));
    assertNear(fit.estimate("split[0]"), 1 + 2 / 3.0, 0.05);
  }

  @Test
  @Tag("slow")
  void sweepsAllocateNothing() {
    for (Sampler<?> sampler :
        List.of(
            new ArrayPosteriorsTest_ScatterSampler(new Scatter(POINTS)),
            new ArrayPosteriorsTest_SharpSampler(new Sharp(POINTS)),
            new ArrayPosteriorsTest_GroupsSampler(new Groups(POINTS)),
            new ArrayPosteriorsTest_PairsSampler(new Pairs(POINTS)),
            new ArrayPosteriorsTest_UrnSampler(new Urn(10)),
            new ArrayPosteriorsTest_BlocksSampler(new Blocks(new double[] {1, -1, 2})),
            survey())) {
      for (ChainMethod<?> method : List.<ChainMethod<?>>of(gibbs(), slice(), nuts())) {
        ChainMethod<?> small = method.chains(1).warmup(100).draws(50).threads(1).seed(1);
        long few = leastAllocatedBy(3, () -> sampler.run(small.thin(2)));
        long many = leastAllocatedBy(3, () -> sampler.run(small.thin(42)));
        // An object in each of the 2,000 further sweeps would take 32,000 bytes.
        assertWithMessage("%s, %s", sampler, method).that(many - few).isLessThan(16_000);
      }
    }
  }
}
