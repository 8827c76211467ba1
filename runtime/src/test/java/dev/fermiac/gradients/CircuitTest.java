package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.Gradients;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Choice;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.IntVector;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealMatrix;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.internal.density.CompiledDensity;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds compiled plates against the tape, which runs the model's code an element at a time. */
final class CircuitTest {
  private static final int ROWS = 1300;
  private static final String SHARED =
      """
      @Plate int i() { return %d; }
      @Plate int k() { return 3; }
      @Variable Real m() { return Normal.of(0, 1); }
      @Variable Real s() { return LogNormal.of(0, 1); }
      @Variable Real t() { return Gamma.ofShapeRate(2, 1); }
      @Variable Real p() { return Beta.of(2, 2); }
      @Variable Real b(int k) { return Normal.of(0, 1); }
      @Variable Real w(int k) { return HalfNormal.of(1); }
      @Derived double d(double m, double t) { return Math.sin(m * t); }
      """
          .formatted(ROWS);
  private static final String PARENTS =
      "int i, double m, double s, double t, double p, double[] b, double[] w, double d";

  /** The factories that do not run as columns. One that comes to must leave this list. */
  private static final List<String> TAPED_FACTORIES = List.of();

  @TempDir Path folder;

  private List<Gradients> checked(List<String> members) throws IOException {
    Project project = new Project(folder);
    for (int k = 0; k < members.size(); k++) {
      project.source("M" + k, "@Model class M" + k + " {" + SHARED + members.get(k) + "}");
    }
    project.compile();
    List<Gradients> all = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      all.add(new Gradients(project.sampler("M" + k)));
      all.get(k).assertRight(members.get(k), 2);
    }
    return all;
  }

  private static String observed(String kind, String type, String value, String law) {
    String array = type.replaceFirst("\\w+", "$0[" + ROWS + "]");
    return "final %1$s[] y = new %2$s; { for (int i = 0; i < y.length; i++) { y[i] = %3$s; } } @Observed %4$s y(%5$s) { return %6$s; }"
        .formatted(type, array, value, kind, PARENTS, law);
  }

  private static String real(String law) {
    return observed("Real", "double", "0.5 + Math.sin(i) / 3", law);
  }

  private static String count(String law) {
    return observed("Int", "int", "i % 5", law);
  }

  private static String bool(String law) {
    return observed("Bool", "boolean", "i % 3 == 0", law);
  }

  private void assertTaped(List<String> members, List<String> names) throws IOException {
    List<Gradients> all = checked(members);
    for (int k = 0; k < all.size(); k++) {
      assertWithMessage(members.get(k))
          .that(all.get(k).taped.stream().filter(name -> name.equals("y")).toList())
          .isEqualTo(names);
    }
  }

  /** Observes a value that suits the factory's kind of distribution. */
  private static String observed(FactoryCall factory, String law) {
    Class<?> kind = factory.method().getReturnType();
    if (Real.class.isAssignableFrom(kind)) {
      return real(law);
    } else if (Int.class.isAssignableFrom(kind)) {
      return count(law);
    } else if (Bool.class.isAssignableFrom(kind)) {
      return bool(law);
    } else if (Choice.class.isAssignableFrom(kind)) {
      return "enum E { X, Y, Z } " + observed("Choice<E>", "E", "E.values()[i % 3]", law);
    } else if (RealVector.class.isAssignableFrom(kind)) {
      String simplex = "new double[] {0.25, (1 + i % 4) / 8.0, (5 - i % 4) / 8.0}";
      return observed("RealVector", "double[]", simplex, law);
    } else if (IntVector.class.isAssignableFrom(kind)) {
      return observed("IntVector", "int[]", "new int[] {1, i % 4, 3 - i % 4}", law);
    } else if (RealMatrix.class.isAssignableFrom(kind)) {
      return observed(
          "RealMatrix", "double[][]", "new double[][] {{1, i % 4 / 5.0}, {i % 4 / 5.0, 1}}", law);
    }
    throw new AssertionError("No values to observe for " + factory.signature());
  }

  private static String expanded(String member) {
    return member
        .replaceAll("\\bP\\b", "Functions.logistic(M)")
        .replaceAll("\\bS\\b", "Math.exp(M / 2)")
        .replaceAll("\\bM\\b", "(m * Math.cos(i) + b[i % 3])");
  }

  @Test
  @Tag("slow")
  void everyFamilyRunsAsColumns() throws IOException {
    List<FactoryCall> factories = FactoryCall.all();
    List<Gradients> all =
        checked(factories.stream().map(each -> expanded(observed(each, each.varying()))).toList());
    assertWithMessage("the factories that are left to the tape")
        .that(
            IntStream.range(0, all.size())
                .filter(k -> all.get(k).taped.contains("y"))
                .mapToObj(k -> factories.get(k).signature())
                .toList())
        .containsExactlyElementsIn(TAPED_FACTORIES);
  }

  @Test
  @Tag("slow")
  void anyParameterMayBeSharedByAllRows() throws IOException {
    assertTaped(
        FactoryCall.all().stream()
            .filter(each -> !TAPED_FACTORIES.contains(each.signature()))
            .flatMap(each -> each.sharingEach().stream().map(law -> expanded(observed(each, law))))
            .toList(),
        List.of());
  }

  @Test
  void branchesAndExtremeParametersRunAsColumns() throws IOException {
    assertTaped(
        Stream.of(
                real("i < 70 ? Normal.of(M, s) : Cauchy.of(m, S)"),
                count("Poisson.of(S * (i % 5))"),
                bool("Bernoulli.ofLogit(m * (i - 350) * 9)"),
                bool("Bernoulli.ofLogit(b[i % 2])"),
                bool("Bernoulli.of(Normal.of(0, 2).cdf(M))"))
            .map(CircuitTest::expanded)
            .toList(),
        List.of());
  }

  @Test
  void closedFormTailsRunAsColumns() throws IOException {
    assertTaped(
        Stream.of(
                real("Normal.of(Normal.of(m, s).cdf(1), 1)"),
                real("Weibull.of(t, S).censored(0, i % 2 == 0 ? y[i] : 9)"),
                real("LogNormal.of(M, s).censored(i % 2 == 0 ? y[i] : 0, 9)"),
                "@LogDensity double y("
                    + PARENTS
                    + ") { return Gumbel.of(M, s).logCdf(t) + Logistic.of(m, S).logSurvival(i % 90); }")
            .map(CircuitTest::expanded)
            .toList(),
        List.of());
  }

  @Test
  void whatHasNoFormulaIsLeftToTheTape() throws IOException {
    assertTaped(
        Stream.of(
                "s > 1.1 ? Normal.of(m, 1) : Normal.of(m, 2)",
                "Normal.of(b[s > 1.1 ? 0 : 1], 2)",
                "Normal.of(b[(int) (2 * p)], 2)",
                "Normal.of(m, s).truncated(-2, 9)",
                "Normal.of(0, 1).truncated(-s, 9)",
                "Normal.of(Gamma.ofShapeRate(t, s).cdf(1), 1)",
                "Gamma.ofShapeRate(t, s).censored(0, y[i])",
                "Normal.of(hinge(m), 1)")
            .map(
                law ->
                    real(law)
                        + "static double hinge(double x) { return x < 0 ? 0 : x; } @LogDensity double f(int i, double d) { return Math.sin(i * d) / 999; }")
            .toList(),
        List.of("y"));
  }

  @Test
  void linearNormalsCostNothingARow() throws IOException {
    List<String> members =
        Stream.concat(
                Stream.of(
                        "Normal.of(m + b[0] * i + b[1] * (1e4 + i), 1e4 * s)",
                        "Normal.of(b[i % 3] - m * Math.sqrt(i), Math.sqrt(s) * (1 + i))",
                        "i < 7 ? Normal.of(m, 3) : Normal.of(2 * b[0] + 1, s)",
                        "Normal.of(m, w[i % 3])",
                        "Normal.of(d * i, 2)",
                        "Normal.of(m * b[0], w[0] + w[1])",
                        "Normal.of(m + s, s)",
                        "LogNormal.of(m * Math.cos(i), 1 / Math.sqrt(s))")
                    .map(CircuitTest::real),
                Stream.of(
                    "@LogDensity double y(double m, double s) { double sum = 0; for (int i = 0; i < 999; i++) { sum += Normal.of(m * i, s).logDensity(i % 7); } return sum; }",
                    "@Derived double mean(int i, double m, double d) { return m + d * i; }"
                        + real("Normal.of(mean, s)").replace("double d)", "double mean)")))
            .toList();
    List<Gradients> all = checked(members);
    for (int k = 0; k < all.size(); k++) {
      assertWithMessage(members.get(k)).that(all.get(k).taped).isEmpty();
      assertWithMessage(members.get(k)).that(all.get(k).circuitSize).isLessThan(120);
    }
  }

  @Test
  void recursionsAndMixtures() throws IOException {
    String label =
        "@Variable RealVector shares() { return Dirichlet.of(2, 3, 4); } @Variable Int z(int i, double[] shares) { return Categorical.of(shares); }";
    assertTaped(
        List.of(
            "@Derived double level(int i, double[] level, double p, double m) { return i == 0 ? m : p * level[i - 1] + Math.sin(i); }"
                + real("Normal.of(level, s + i % 4)").replace("double d)", "double level)"),
            label + real("Normal.of(b[z], w[z])").replace("double d)", "int z)"),
            label
                + real("z == 0 ? Uniform.of(0, 0.5) : z == 1 ? Uniform.of(-s, 0.5 + p / 1e9) : Cauchy.of(m, s)")
                    .replace("double d)", "int z)"),
            label
                + "@Derived double centre(int i, int z, double m) { return z * m; }"
                + real("Laplace.of(centre, s)").replace("double d)", "double centre)"),
            "@Variable Bool z(int i, double p) { return Bernoulli.of(p); }"
                + observed("Int", "int", "i % 4", "z ? UniformInt.of(0, 0) : Poisson.of(s)")
                    .replace("double d)", "boolean z)")),
        List.of());
  }

  @Test
  void aBranchOnWhatFollowsALabelIsLeftToTheTape() throws IOException {
    assertTaped(
        List.of(
            "@Variable Bool z(int i) { return Bernoulli.of(0.3); } @Derived double centre(int i, boolean z, double m) { return z ? m : -m; }"
                + real("Normal.of(centre > 0 ? centre : 1, 1)")
                    .replace(PARENTS, "int i, double centre")),
        List.of("y"));
  }

  @Test
  void anInvalidParameterIsTheModelsOwnFailure() throws IOException {
    Project project =
        new Project(folder)
            .source(
                "A",
                """
                @Model record A() {
                  @Variable Real p() { return Normal.of(0.5, 0.1); }
                  @LogDensity double f(double p) { return Bernoulli.of(p).logDensity(true); }
                }""")
            .compile();
    CompiledDensity density = new Gradients(project.sampler("A")).density;
    assertThat(density.evaluate(new double[] {1.5}, new double[1])).isNegativeInfinity();
    assertThat(density.taped().failure())
        .hasMessageThat()
        .contains("f: Bernoulli p must be between 0 and 1, was 1.5");
  }
}
