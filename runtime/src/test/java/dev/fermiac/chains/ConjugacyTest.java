package dev.fermiac.chains;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.fermiac.Sampler;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each model's update is named, and its answer is held against weighting, which shares no code with
 * it.
 */
class ConjugacyTest {
  private static final String POSITIVE = "Gamma.ofShapeRate(3, 2)";
  private static final String UNIT = "Beta.of(2, 3)";
  private static final String LINE = "Normal.of(0.5, 1)";

  /** The prior of x; the type and the distribution of y[i]; and how x's update begins. */
  private static final String[][] CASES = {
    {LINE, "Real", "Normal.of(i * x - 1, 1.5)", "exact"},
    {LINE, "Real", "Normal.of(k ? x : 2 - x / 2, 1)", "exact"},
    {LINE, "Real", "i == 0 ? Laplace.of(0, 1) : Normal.of(line(x, i), 1)", "exact"},
    {LINE, "Real", "Normal.of(0 * x, 1)", "exact"},
    {"Laplace.of(0, 1)", "Real", "Normal.of(x, 1)", "slice, because its prior"},
    {LINE + ".truncated(0, 1)", "Real", "Normal.of(x, 1)", "slice, because its prior"},
    {"InverseGamma.of(4, 2)", "Real", "Normal.of(0.3, Math.sqrt(x * (i + 1)))", "exact"},
    {POSITIVE, "Real", "Normal.of(0.3, k ? 1 / Math.sqrt(x) : 2)", "exact"},
    {"Gamma.ofShapeScale(3, 2)", "Real", "Normal.of(0.3, 2 * Math.pow(x, -0.5))", "exact"},
    {POSITIVE, "Real", "Normal.of(0.3, x)", "slice, because its prior"},
    {POSITIVE, "Real", "Normal.of(0.3, Math.sqrt(x))", "slice, because its prior"},
    {POSITIVE, "Int", "Poisson.of(x * (i + 0.5))", "exact"},
    {"Exponential.ofMean(2)", "Real", "Exponential.ofRate(2 * x)", "exact"},
    {POSITIVE, "Real", "Gamma.ofShapeRate(2.5, x)", "exact"},
    {"LogNormal.of(0, 0.5)", "Int", "Poisson.of(k ? x : 3)", "slice, because its prior"},
    {UNIT, "Int", "Binomial.of(2 + i, x)", "exact"},
    {"Uniform.of(0, 1)", "Int", "Binomial.of(3, k ? x : 0.2)", "exact"},
    {"Uniform.of(0.2, 0.6)", "Int", "Binomial.of(3, x)", "slice, because its prior"},
    // These only look conjugate.
    {LINE, "Real", "Normal.of(x * x, 1)", "slice, because y"},
    {LINE, "Real", "Normal.of(Math.sqrt(Math.pow(x, 2)), 1)", "slice, because y"},
    {LINE, "Real", "Normal.of(x > 0 ? x : 0, 1)", "slice, because y"},
    {LINE, "Real", "x > 0 ? Normal.of(1, 1) : Normal.of(0, 1)", "slice, because y"},
    {LINE, "Real", "Normal.of((int) x, 1)", "slice, because y"},
    {LINE, "Real", "Normal.of(power(x, i), 1)", "slice, because y"},
    {LINE, "Real", "Normal.of(x, 1).truncated(0, 9)", "slice, because y"},
    {POSITIVE, "Real", "Normal.of(x, x)", "slice, because y"},
    {POSITIVE, "Int", "Poisson.of(x + 1)", "slice, because y"},
    {POSITIVE, "Real", "Exponential.ofMean(x)", "slice, because y"},
    {POSITIVE, "Real", "Gamma.ofShapeRate(x, 1)", "slice, because y"},
    {UNIT, "Int", "Binomial.of(3, 0.9 * x)", "slice, because y"},
    {UNIT, "Int", "Binomial.of(3, 1 - x)", "slice, because y"},
  };

  private static Project project;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    project = new Project(folder);
    for (int k = 0; k < CASES.length; k++) {
      project.source(
          "M" + k,
          """
          @Model class M%d {
            final int[] y = {1, 2, 1};
            @Plate int i() { return 3; }
            @Variable Real x() { return %s; }
            @Variable Bool k() { return Bernoulli.of(0.6); }
            @Observed %s y(int i, double x, boolean k) { return %s; }
            double line(double x, int n) { double sum = 1; for (int j = 0; j < n; j++) { sum += x; } return sum; }
            double power(double x, int n) { double product = 1; for (int j = 0; j < n; j++) { product *= x; } return product; }
          }
          """
              .formatted(k, CASES[k][0], CASES[k][1], CASES[k][2]));
    }
    project.compile();
  }

  static Stream<Arguments> cases() {
    return IntStream.range(0, CASES.length)
        .mapToObj(k -> arguments(k, CASES[k][0] + " " + CASES[k][2]));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("cases")
  void getsItsUpdate(int k, String label) throws IOException {
    var chains = project.sampler("M" + k).run(gibbs().warmup(50).draws(200).seed(1));
    assertWithMessage(label).that(chains.updates().get("x")).startsWith(CASES[k][3]);
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("cases")
  @Tag("slow")
  void getsItsUpdateAndTheRightAnswer(int k, String label) throws IOException {
    Sampler<?> sampler = project.sampler("M" + k);
    var chains = sampler.run(gibbs().draws(10_000).seed(1));
    assertWithMessage(label).that(chains.updates().get("x")).startsWith(CASES[k][3]);
    assertAgree(chains, sampler.run(likelihoodWeighting().samples(500_000).seed(1)), 0.03);
  }
}
