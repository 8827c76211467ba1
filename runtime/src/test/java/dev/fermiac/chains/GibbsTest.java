package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.collect.Range;
import dev.fermiac.ChainMethod;
import dev.fermiac.Estimate;
import dev.fermiac.GibbsSampling;
import dev.fermiac.LikelihoodWeighting;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Binomial;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.MultivariateNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.dsl.distribution.UniformInt;
import dev.fermiac.models.Ising;
import dev.fermiac.models.IsingSampler;
import dev.fermiac.models.Schools;
import dev.fermiac.models.SchoolsSampler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.testing.Networks;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GibbsTest {
  private static final GibbsSampling GIBBS = gibbs().draws(8000).seed(1);
  private static final LikelihoodWeighting WEIGHTING =
      likelihoodWeighting().samples(1_500_000).seed(1);

  @Model
  record Xor() {
    @Variable
    Bool a() {
      return Bernoulli.of(0.3);
    }

    @Variable
    Bool b() {
      return Bernoulli.of(0.6);
    }

    @Variable
    Bool either(boolean a, boolean b) {
      return Bernoulli.of(a != b ? 1 : 0);
    }

    @Variable
    Int first() {
      return UniformInt.of(1, 6);
    }

    @Variable
    Int second() {
      return Binomial.of(6, 0.3);
    }

    @Derived
    int sum(int first, int second) {
      return first + second;
    }
  }

  @Test
  void variablesThatZerosTieAreUpdatedTogether() {
    var sampler = new GibbsTest_XorSampler().given("either", "true").given("sum", 7);
    var chains = sampler.run(GIBBS);
    assertThat(chains.updates().get("a")).contains("block of 2");
    assertAgree(chains, sampler.run(exact()), 0.01);
    assertThat(kinds(sampler.run(GIBBS.update("a", Update.randomWalk()))))
        .contains(Warning.Kind.CANNOT_MOVE);
    assertThrows(ImpossibleEvidenceException.class, () -> sampler.given("sum", 40).run(GIBBS));
  }

  @Test
  void marginalsAverageConditionals() {
    var sampler =
        new SprinklerSampler()
            .given("wet", "true")
            .given("sky", "CLEAR")
            .given("sprinkler", "true");
    assertThat(sampler.run(gibbs().draws(100)).probability("rain", "true"))
        .isWithin(1e-12)
        .of(sampler.run(exact()).probability("rain", "true"));
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Mixture(double[] y, int components) {
    @Plate
    int row() {
      return y.length;
    }

    @Plate
    int component() {
      return components;
    }

    @Derived
    double[] ones() {
      double[] ones = new double[components];
      for (int k = 0; k < components; k++) {
        ones[k] = 1;
      }
      return ones;
    }

    @Variable
    RealVector share(double[] ones) {
      return Dirichlet.of(ones);
    }

    @Variable
    Real mean(int component) {
      return Normal.of(2 * component, 1);
    }

    @Variable
    Int cluster(int row, double[] share) {
      return Categorical.of(share);
    }

    @Observed
    Real y(int row, int cluster, double[] mean) {
      return Normal.of(mean[cluster], 1);
    }
  }

  @Test
  @Tag("slow")
  void aMixtureIsConjugateThroughItsIndices() {
    var sampler = new GibbsTest_MixtureSampler(new Mixture(new double[] {-0.5, 0.3, 2.5, 3}, 2));
    var chains = sampler.run(GIBBS);
    var weighted = sampler.run(WEIGHTING);
    assertThat(chains.updates().get("share")).startsWith("exact");
    assertThat(chains.updates().get("mean")).startsWith("exact");
    assertAgree(chains, weighted, 0.02);
    var collapsed = sampler.run(GIBBS.draws(3000).collapse("cluster"));
    assertThat(collapsed.updates().get("cluster")).startsWith("collapsed");
    assertAgree(collapsed, weighted, 0.02);
    assertAgree(sampler.run(metropolis().draws(10_000).seed(1)), weighted, 0.03);
  }

  @Test
  void collapsingFiniteNeighboursKeepsTheAnswer() {
    var field = new IsingSampler(new Ising(3, 0.4, 0.1));
    assertAgree(
        field.run(GIBBS.draws(3000).collapse("up[1]", "up[4]", "up[8]")), field.run(exact()), 0.02);
  }

  @Model
  record Pair() {
    @Plate
    int k() {
      return 2;
    }

    @Ordered
    @Variable
    Real x(int k) {
      return Normal.of(0, 1);
    }

    @Variable
    RealVector v(double[] x) {
      return MultivariateNormal.of(x, new double[][] {{1, 0.8}, {0.8, 2}});
    }

    @Variable
    Real scale() {
      return Uniform.of(0.5, 2);
    }

    @Variable
    RealVector seen(double[] v, double scale) {
      return MultivariateNormal.of(
          new double[] {v[0] + v[1], v[1]}, new double[][] {{scale, 0.2}, {0.2, 1}});
    }

    @Variable
    Int count(double scale) {
      return Poisson.of(5 * scale);
    }

    @Variable
    Int caught(int count) {
      return Binomial.of(count, 0.5);
    }
  }

  @Test
  @Tag("slow")
  void orderedValuesVectorsAndUnboundedIntegers() {
    var prior = new GibbsTest_PairSampler();
    var unobserved = prior.run(GIBBS);
    assertNear(unobserved.estimate("x[1]"), 1 / Math.sqrt(Math.PI), 0.01);
    assertNear(prior.run(WEIGHTING).estimateLogEvidence(), Math.log(0.5), 0.002);
    assertNear(unobserved.estimateSd("v[1]"), Math.sqrt(3 - 1 / Math.PI), 0.01);
    var sampler = prior.given(GibbsTest_PairSampler.SEEN, new double[] {1, 2}).given("caught", 4);
    var chains = sampler.run(GIBBS);
    assertThat(chains.updates().get("v")).contains("block of 2");
    var weighted = sampler.run(WEIGHTING);
    assertAgree(chains, weighted, 0.03);
    assertAgree(sampler.run(slice().draws(8000).seed(1)), weighted, 0.03);
    assertRefused(
        IllegalArgumentException.class, () -> prior.given("seen[0]", 1).run(GIBBS), "whole");
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Walk(double[] y) {
    @Plate
    int t() {
      return y.length;
    }

    @Variable
    Real gain() {
      return Normal.of(0.5, 0.3);
    }

    @Variable
    Real level(int t, double[] level, double gain) {
      return Normal.of(t == 0 ? 0 : gain * level[t - 1], 1);
    }

    @Observed(missing = true)
    Real y(int t, double level) {
      return Normal.of(level, 1);
    }
  }

  @Test
  void aProductOfVariablesIsNotOneBlock() {
    var sampler = new GibbsTest_WalkSampler(new Walk(new double[] {1, Double.NaN, 2, 1.5}));
    var chains = sampler.run(GIBBS);
    assertThat(chains.updates().get("level"))
        .endsWith("block of 4 coefficients that are linear in normal means: level");
    assertAgree(chains, sampler.run(WEIGHTING), 0.02);
  }

  @Test
  void threadsChangeNoBitAndStreamsAgreeWithDraws() {
    var schools = new SchoolsSampler(Schools.eight());
    Estimate kept = schools.run(GIBBS.threads(1)).estimate("tau");
    assertThat(schools.run(GIBBS.threads(3)).estimate("tau")).isEqualTo(kept);
    var streamed = schools.run(GIBBS.keepDraws(false));
    assertThat(streamed.mean("tau")).isEqualTo(kept.value());
    assertThat(streamed.estimate("tau").standardError() / kept.standardError())
        .isWithin(0.25)
        .of(1);
    assertRefused(IllegalStateException.class, () -> streamed.draws("tau"), "keepDraws");
    assertRefused(InferenceException.class, streamed::logEvidence, "keepDraws()");
    assertThat(schools.run(gibbs().chains(3).draws(50).thin(3)).draws("mu")).hasLength(150);
    assertNear(
        schools.run(gibbs().timeLimit(Duration.ofMillis(300)).keepDraws(false)).estimate("mu"),
        4.39682071,
        3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void errorsAreCalibrated(boolean keep) {
    var schools = new SchoolsSampler(Schools.eight());
    var method = gibbs().warmup(100).draws(500).keepDraws(keep).threads(1);
    long hits =
        LongStream.range(0, 400)
            .parallel()
            .filter(
                seed ->
                    Networks.inErrors(schools.run(method.seed(seed)).estimate("tau"), 3.59770548)
                        < 1.96)
            .count();
    assertThat(hits).isIn(Range.closed(362L, 394L)); // 95% within four sds
  }

  @Test
  @Tag("slow")
  void aSweepAllocatesNothing() {
    var mixture = new GibbsTest_MixtureSampler(new Mixture(new double[] {-0.5, 0.3, 2.5, 3}, 2));
    var xor = new GibbsTest_XorSampler().given("either", "true").given("sum", 7);
    var pair =
        new GibbsTest_PairSampler()
            .given(GibbsTest_PairSampler.SEEN, new double[] {1, 2})
            .given("caught", 4);
    for (Sampler<?> sampler :
        List.<Sampler<?>>of(
            new SchoolsSampler(Schools.eight()),
            mixture,
            xor,
            pair,
            new IsingSampler(new Ising(3, 0.2, 0)))) {
      for (ChainMethod<?> method : List.of(gibbs(), metropolis())) {
        var brief = method.chains(1).draws(1000).threads(1).seed(1);
        long few = leastAllocatedBy(2, () -> sampler.run(brief));
        long many = allocatedBy(() -> sampler.run(brief.thin(41)));
        // The smallest object, made once a sweep, would add 16 bytes for each of 40,000 sweeps.
        assertThat(many - few).isLessThan(40_000);
      }
    }
  }
}
