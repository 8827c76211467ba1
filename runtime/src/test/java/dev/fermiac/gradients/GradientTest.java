package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertThat;

import com.google.common.collect.Range;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.fermiac.Gradients;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianSampler;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class GradientTest {
  @TempDir Path folder;

  /** Returns how many of the models were compiled whole. */
  @CanIgnoreReturnValue
  private int assertAllRight(List<String> members) throws IOException {
    Project project = new Project(folder);
    for (int k = 0; k < members.size(); k++) {
      project.source("M" + k, "@Model record M" + k + "() { " + members.get(k) + " }");
    }
    project.compile();
    int whole = 0;
    for (int k = 0; k < members.size(); k++) {
      Gradients gradients = new Gradients(project.sampler("M" + k));
      gradients.assertRight(members.get(k), 6);
      whole += gradients.taped.isEmpty() ? 1 : 0;
    }
    return whole;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  @Tag("slow")
  void randomBodies(boolean branching) throws IOException {
    String head =
        """
        @Plate int k() { return 3; }
        @Variable Real a() { return Normal.of(0, 1); }
        @Variable Real b() { return Normal.of(0, 1); }
        @Variable Real c() { return Normal.of(0, 1); }
        @Variable Real v(int k) { return Normal.of(0, 1); }
        @LogDensity double f(double a, double b, double c, double[] v) {
        """;
    int count = Integer.getInteger("fermiac.bodies", 50);
    int whole =
        assertAllRight(
            IntStream.range(0, count)
                .mapToObj(
                    seed ->
                        head + new RandomBody(seed, branching).write() + "}" + RandomBody.HELPERS)
                .toList());
    assertThat(whole).isIn(branching ? Range.lessThan(count / 2) : Range.singleton(count));
  }

  private static final String PARAMETERS =
      """
      @Variable Real m() { return Normal.of(0, 1); }
      @Variable Real s() { return LogNormal.of(0, 1); }
      @Variable Real t() { return LogNormal.of(0, 1); }
      @Variable Real p() { return Beta.of(2, 2); }
      """;

  @Test
  void continuousFamiliesWholeAndTruncated() throws IOException {
    assertAllRight(
        Stream.of(
                "Normal.of(m, s)",
                "LogNormal.of(m, s)",
                "HalfNormal.of(s)",
                "HalfCauchy.of(s)",
                "StudentT.of(t, m, s)",
                "Cauchy.of(m, s)",
                "Laplace.of(m, s)",
                "Logistic.of(m, s)",
                "Uniform.of(-s, 0.5 + t / 9)",
                "Exponential.ofRate(s)",
                "Exponential.ofMean(s)",
                "Gamma.ofShapeRate(t, s)",
                "Gamma.ofShapeScale(t, s)",
                "InverseGamma.of(t, s)",
                "Weibull.ofShapeScale(t, s)",
                "Beta.of(t, s)",
                "Flat.between(-s, 1 + t)")
            .map(
                law ->
                    PARAMETERS
                        + """
            @Variable Real whole(double m, double s, double t) { return %1$s; }
            @Variable Real cut(double m, double s, double t, double p) { return %1$s.truncated(p / 9, p); }
            @Variable Real above(double m, double s, double t, double p) { return %1$s.truncated(p / 9, Double.POSITIVE_INFINITY); }
            @LogDensity double asked(double m, double s, double t, double p) { return %1$s.cdf(p / 2) + Math.atan(%1$s.quantile(p)) + %1$s.truncated(p / 9, p).cdf(p * p); }
            """
                            .formatted(law))
            .toList());
  }

  @Test
  void discreteFamilies() throws IOException {
    assertAllRight(
        Stream.of(
                "Bernoulli.of(p).logDensity(false)",
                "Bernoulli.ofLogit(m).logDensity(true)",
                "Binomial.of(9, p).logDensity(2)",
                "Binomial.ofLogit(9, m).logDensity(2)",
                "Poisson.of(s).logDensity(3)",
                "Poisson.of(s).cdf(1)",
                "Poisson.ofLog(m).logDensity(0)",
                "Geometric.of(p).logDensity(4)",
                "NegativeBinomial.of(s, p).logDensity(4)",
                "NegativeBinomial.ofMeanDispersion(s, t).logDensity(4)",
                "Categorical.of(p / 2, 1 - p, p / 2).logDensity(1)")
            .map(
                term ->
                    PARAMETERS
                        + "@LogDensity double f(double m, double s, double t, double p) { return "
                        + term
                        + "; }")
            .toList());
  }

  @Test
  void vectorsOrderedPlatesAndDerivedArrays() throws IOException {
    assertAllRight(
        List.of(
            PARAMETERS
                + "@Variable RealVector w(double s, double t) { return Dirichlet.of(s, t, 2); } @Variable Int z(double[] w) { return Categorical.of(w); } @LogDensity double f(int z, double m) { return z * m; }",
            PARAMETERS
                + "@Variable RealVector w(double m, double s, double p) { return MultivariateNormal.of(new double[] {m, 1}, new double[][] {{1 + s, p}, {p, 2}}); }",
            PARAMETERS
                + "@Plate int k() { return 3; } @Variable @Ordered Real w(int k, double s, double t) { return Uniform.of(-s, t); }",
            PARAMETERS
                + "@Plate int k() { return 3; } @Variable Real w(int k, double[] w, double s) { return Normal.of(k == 0 ? 0 : w[k - 1], s); }",
            PARAMETERS
                + "@Derived double[][] g(double m, double s) { return new double[][] {{m, 1}, {m * s, s}}; } @Variable Real w(double[][] g) { return Normal.of(g[1][0], g[1][1]); }"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"eight_schools", "garch11", "gauss_mix", "hmm", "gp_regr", "radon", "wells"})
  void referenceModelsAreRightAndAllocateNothing(String name) {
    Gradients gradients = new Gradients(Posteriors.sampler(name));
    gradients.assertRight(name, 1);
    HamiltonianSampler dynamics =
        new HamiltonianSampler(
            gradients.density,
            gradients.dimension,
            new HamiltonianOptions(0, 2, 0.8),
            0,
            new Rng(1, 0));
    dynamics.refresh();
    dynamics.begin();
    assertThat(Checks.allocatedWhenWarm(() -> dynamics.transition(false))).isEqualTo(0);
  }
}
