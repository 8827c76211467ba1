package dev.fermiac.hard;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.annealing;
import static dev.fermiac.Methods.auto;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.reversibleJump;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.testing.Checks.assertAgree;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.InferenceMethod;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Proposal;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Beta;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.UniformInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JumpTest {
  private static final Models.Sources SOURCES = new Models.Sources(3.2);

  static Stream<InferenceMethod> methods() {
    return Stream.of(
        reversibleJump().draws(10_000).seed(1),
        likelihoodWeighting().seed(1),
        guidedImportance().seed(1),
        tempering().draws(4000).seed(1),
        annealedImportance().samples(8000).seed(1),
        metropolis().draws(20_000).seed(1),
        auto().seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void theNumberOfSourcesIsExact(InferenceMethod method) {
    var posterior = new Models_SourcesSampler(SOURCES).run(method);
    assertThat(posterior.warnings()).isEmpty();
    for (int count = 1; count <= 6; count++) {
      assertNear(
          posterior.estimate(Models_SourcesSampler.COUNT, count),
          SOURCES.joint(count) / SOURCES.evidence(),
          0.02);
      assertNear(
          posterior.estimate(Models_SourcesSampler.STRENGTH.at(count - 1)),
          SOURCES.strengthOf(count - 1),
          0.06);
    }
    assertNear(posterior.estimateLogEvidence(), Math.log(SOURCES.evidence()), 0.06);
  }

  enum Colour {
    RED,
    GREEN,
    BLUE
  }

  /** Every kind of value in plates of two varying sizes, with a proposal and a size that skips. */
  @Model
  record Zoo() {
    @Variable
    Real thrift() {
      return Beta.of(2, 2);
    }

    @Variable
    Int pens(double thrift) {
      return Binomial.of(3, thrift);
    }

    @Variable
    Int pairs() {
      return Categorical.of(0.3, 0, 0.4, 0.3);
    }

    @Plate
    int pen(int pens) {
      return pens;
    }

    @Plate
    int keeper(int pairs) {
      return 2 * pairs;
    }

    @Plate
    int day() {
      return 2;
    }

    @Variable
    Choice<Colour> colour(int pen) {
      return Categorical.of(Colour.class, 0.5, 0.3, 0.2);
    }

    @Variable
    Bool open(int day, int pen, Colour colour) {
      return Bernoulli.of(colour == Colour.RED ? 0.8 : 0.3);
    }

    @Variable
    RealVector diet(int pen) {
      return Dirichlet.of(2, 3);
    }

    @Variable
    Real size(int pen, double[] size) {
      return Normal.of(pen == 0 ? 1 : size[pen - 1], 0.5);
    }

    @Proposal("size")
    Real newcomer() {
      return Normal.of(1, 1.5);
    }

    @Derived
    double meat(int pen, double[] diet, double size) {
      return diet[0] * size;
    }

    @Variable
    Int visits(int keeper, int pen) {
      return Poisson.of(0.2);
    }

    @LogDensity
    double crowding(int keeper) {
      return -0.1 * keeper;
    }

    @Variable
    Real bill(double[] meat, boolean[][] open, int[][] visits, Colour[] colour) {
      double sum = colour.length > 0 && colour[colour.length - 1] == Colour.BLUE ? 1 : 0;
      for (int pen = 0; pen < meat.length; pen++) {
        sum += open[1][pen] ? meat[pen] : 0;
        for (int[] row : visits) {
          sum += 0.5 * row[pen];
        }
      }
      return Normal.of(sum, 0.7);
    }
  }

  @Test
  @Tag("slow")
  void everyKindOfValueComesAndGoes() {
    var sampler = new JumpTest_ZooSampler().given("bill", 2);
    var oracle = sampler.run(likelihoodWeighting().samples(100_000).seed(2));
    assertAgree(sampler.run(reversibleJump().warmup(200).draws(3000).seed(1)), oracle, 0.06);
    assertAgree(sampler.run(importance().samples(60_000).seed(3)), oracle, 0.06);
  }

  /** A mixture with an unknown number of components, whose labels point into them. */
  @Model
  record Clusters() {
    @Variable
    Int count() {
      return UniformInt.of(1, 3);
    }

    @Plate
    int cluster(int count) {
      return count;
    }

    @Plate
    int point() {
      return 3;
    }

    @Variable
    Real centre(int cluster) {
      return Normal.of(0, 2);
    }

    @Variable
    Int label(int point, int count) {
      return UniformInt.of(0, count - 1);
    }

    @Variable
    Real y(int point, int label, double[] centre) {
      return Normal.of(centre[label], 1);
    }
  }

  @Test
  @Tag("slow")
  void labelsMayPointIntoThePlate() {
    var sampler =
        new JumpTest_ClustersSampler()
            .given(JumpTest_ClustersSampler.Y, new double[] {-2, 0.5, 2.5});
    assertAgree(
        sampler.run(reversibleJump().draws(10_000).seed(1)),
        sampler.run(likelihoodWeighting().samples(200_000).seed(2)),
        0.06);
  }

  @Test
  void forwardSamplingDrawsTheSize() {
    var posterior = new Models_SourcesSampler(SOURCES).prior().run(forward().seed(1));
    assertNear(posterior.estimate("total"), 3, 0.01);
    assertNear(posterior.estimate("strength[5]"), 1, 0.01);
    assertThat((double) posterior.draws("strength[5]").length).isWithin(600).of(100_000 / 7.0);
  }

  @Test
  void aKnownSizeIsAnOrdinaryPlate() {
    var sampler = new Models_SourcesSampler(SOURCES).given("count", 2);
    var posterior = sampler.run(gibbs().seed(1));
    assertNear(posterior.estimate("strength[1]"), 1 + 0.25 * 1.2 / 0.59, 0.02);
    assertThat(posterior.toString()).doesNotContain("strength[2]");
    assertRefused(
        InferenceException.class,
        () -> posterior.mean("strength[2]"),
        "strength[2] exists in no draw");
    assertThat(sampler.maximize(annealing().seed(1)).get(Models_SourcesSampler.STRENGTH.at(1)))
        .isWithin(1e-4)
        .of(1 + 0.25 * 1.2 / 0.59);
  }

  @Model
  record Endless() {
    @Variable
    Int count() {
      return Poisson.of(2);
    }

    @Plate
    int item(int count) {
      return count;
    }

    @Variable
    Real x(int item) {
      return Normal.of(0, 1);
    }
  }

  @Test
  void whatCannotWorkSaysSo() {
    var sampler = new Models_SourcesSampler(SOURCES);
    assertRefused(IllegalArgumentException.class, JumpTest_EndlessSampler::new, "count", "bounded");
    assertRefused(
        IllegalArgumentException.class, () -> sampler.given("strength[0]", 1), "may not exist");
    assertRefused(InferenceException.class, () -> sampler.run(nuts()), "count", "reversibleJump()");
    assertRefused(InferenceException.class, () -> sampler.run(exact()), "reversibleJump()");
    assertRefused(InferenceException.class, () -> sampler.maximize(annealing()), "count");
    assertRefused(InferenceException.class, () -> sampler.given("count", 9).run(), "count");
    assertRefused(
        IllegalArgumentException.class,
        () -> sampler.run().estimate(draw -> draw.get(Models_SourcesSampler.STRENGTH.at(5))),
        "does not exist in this draw");
  }
}
