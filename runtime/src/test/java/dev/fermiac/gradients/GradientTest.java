package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertThat;

import dev.fermiac.Gradients;
import dev.fermiac.internal.hamilton.Dynamics;
import dev.fermiac.internal.hamilton.Tuning;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Posteriors;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

final class GradientTest {
  @TempDir Path folder;

  private void assertAllRight(List<String> members) throws IOException {
    Project project = new Project(folder);
    for (int k = 0; k < members.size(); k++) {
      project.source(
          "M" + k, Project.IMPORTS + "@Model record M" + k + "() { " + members.get(k) + " }");
    }
    project.compile();
    for (int k = 0; k < members.size(); k++) {
      new Gradients(project.sampler("M" + k)).assertRight(members.get(k), 6);
    }
  }

  @Test
  void randomBodies() throws IOException {
    String head =
        """
        @Plate int k() { return 3; }
        @Variable Real a() { return Normal.of(0, 1); }
        @Variable Real b() { return Normal.of(0, 1); }
        @Variable Real c() { return Normal.of(0, 1); }
        @Variable Real v(int k) { return Normal.of(0, 1); }
        @LogDensity double f(double a, double b, double c, double[] v) {
        """;
    assertAllRight(
        IntStream.range(0, Integer.getInteger("fermiac.bodies", 60))
            .mapToObj(seed -> head + new RandomBody(seed).write() + "}" + RandomBody.HELPERS)
            .toList());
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

  /** The same terms as a factor are never reduced. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "40 | Normal.of(m + b[0] * i + b[1] * (1e4 + i), 1e4 * s)",
        "40 | Normal.of(b[i % 3] - m * Math.sqrt(i), Math.sqrt(s) * (1 + i))",
        "40 | i < 7 ? Normal.of(m, 3) : Normal.of(2 * b[0] + 1, s)",
        "40 | Normal.of(m, w[i % 3])",
        "40 | Normal.of(d * i, 2)",
        "0 | Normal.of(m * b[0], s)",
        "0 | Normal.of(m, w[0] + w[1])",
        "0 | Normal.of(m, s + i)",
        "0 | s > 1.1 ? Normal.of(m, 1) : Normal.of(m, 2)",
        "0 | Normal.of(b[s > 1.1 ? 0 : 1], 2)",
        "0 | Normal.of(m + s, s)",
        "0 | m > 0.1 ? Normal.of(m, s) : Normal.of(2 * m, s)",
        "0 | Normal.of(m, s).truncated(-2, 9)",
        "0 | i < 7 ? Normal.of(m, s) : Cauchy.of(m, s)"
      })
  void onlyLinearNormalsAreReducedAndTheDensityStaysTheSame(int reduced, String law)
      throws IOException {
    String shared =
        PARAMETERS
            + """
        @Plate int i() { return 40; }
        @Plate int k() { return 3; }
        @Variable Real b(int k) { return Normal.of(0, 1); }
        @Variable Real w(int k) { return HalfNormal.of(1); }
        @Derived double d(double m, double t) { return Math.sin(m * t); }
        """;
    String parents = "(int i, double m, double s, double[] b, double[] w, double d) { return ";
    String data =
        "final double[] y = java.util.stream.IntStream.range(0, 40).mapToDouble(Math::sin).toArray();";
    assertReduced(
        reduced,
        data + shared + "@Observed Real y" + parents + law + "; }",
        shared + "@LogDensity double y" + parents + "(" + law + ").logDensity(Math.sin(i)); }");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "700 | Bool | boolean | i % 3 == 0 | Bernoulli.ofLogit(m * Math.sin(i) + b[i % 2] - 0.5)",
        "700 | Bool | boolean | i % 3 == 0 | Bernoulli.ofLogit(m * (i - 350) * 9)",
        "700 | Int | int | i % 5 | Poisson.ofLog(m * Math.sin(i) + b[0] + 1)",
        "0 | Int | int | i % 5 | Poisson.ofLog(m * b[0])",
        "0 | Int | int | i % 5 | i < 9 ? Poisson.ofLog(m) : Poisson.of(2)"
      })
  void linearPredictorsAreColumnsAndTheDensityStaysTheSame(
      int reduced, String kind, String type, String value, String law) throws IOException {
    String shared =
        """
        @Plate int i() { return 700; }
        @Plate int k() { return 2; }
        @Variable Real m() { return Normal.of(0, 1); }
        @Variable Real b(int k) { return Normal.of(0, 1); }
        """;
    String data =
        "final %1$s[] y = new %1$s[700]; { for (int i = 0; i < 700; i++) { y[i] = %2$s; } }"
            .formatted(type, value);
    String parents = "(int i, double m, double[] b) { return ";
    assertReduced(
        reduced,
        data + shared + "@Observed " + kind + " y" + parents + law + "; }",
        shared + "@LogDensity double y" + parents + "(" + law + ").logDensity(" + value + "); }");
  }

  private void assertReduced(int rows, String observed, String asFactor) throws IOException {
    Project project =
        new Project(folder)
            .source("A", Project.IMPORTS + "@Model class A {" + observed + "}")
            .source("B", Project.IMPORTS + "@Model class B {" + asFactor + "}")
            .compile();
    Gradients tested = new Gradients(project.sampler("A"));
    assertThat(tested.reducedRows).isEqualTo(rows);
    tested.assertRight(observed, 3);
    double[] at = new Random(2).doubles(tested.dimension).toArray();
    double expected =
        new Gradients(project.sampler("B")).density.evaluate(at, new double[at.length]);
    assertThat(tested.density.evaluate(at, new double[at.length]))
        .isWithin(1e-11 * Math.abs(expected))
        .of(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"eight_schools", "garch11", "gauss_mix", "hmm", "gp_regr", "radon", "wells"})
  void referenceModelsAreRightAndAllocateNothing(String name) {
    Gradients gradients = new Gradients(Posteriors.sampler(name));
    gradients.assertRight(name, 1);
    Dynamics dynamics =
        new Dynamics(
            gradients.density, gradients.dimension, new Tuning(0, 2, 0.8), 0, new Rng(1, 0));
    dynamics.refresh();
    dynamics.begin();
    assertThat(Checks.allocatedWhenWarm(() -> dynamics.transition(false))).isEqualTo(0);
  }
}
