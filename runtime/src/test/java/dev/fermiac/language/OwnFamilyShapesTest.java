package dev.fermiac.language;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.exact;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.testing.Checks.assertNear;
import static dev.fermiac.testing.Checks.assertRefused;

import dev.fermiac.Gradients;
import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a family may be written, each in a file of its own. */
@Tag("slow")
final class OwnFamilyShapesTest {
  private static final String DECAY =
      " public double logDensity(double x) { return x < 0 ? Math.log(0) : Math.log(r) - r * x; }";
  private static final String QUANTILE =
      " public double quantile(double p) { return -Math.log1p(-p) / r; }";

  @TempDir Path folder;

  /** Compiles each family as F0, F1 and so on, with a model M0, M1 and so on. */
  private Project compile(List<String> families, String model) throws IOException {
    Project project = new Project(folder);
    for (int k = 0; k < families.size(); k++) {
      project.source("F" + k, families.get(k).replace("#", "F" + k));
      project.source("M" + k, "@Model class M" + k + " {" + model.replace("#", "F" + k) + "}");
    }
    return project.compile();
  }

  private static String record(String members) {
    return "record #(double r) implements Real {" + members + "}";
  }

  private static final String RATE =
      """
      final double[] y = {0.5, 1, 40};
      @Plate int i() { return 3; }
      @Variable Real r() { return Gamma.ofShapeRate(2, 20); }
      @Observed Real y(int i, double r) { return new #(r); }
      @Variable Real next(double r) { return new #(r); }
      """;

  private static void assertRate(Sampler<?> sampler) {
    var posterior = sampler.run(likelihoodWeighting().seed(1));
    assertNear(posterior.estimate("r"), 5 / 61.5, 0.001);
    assertNear(posterior.estimate("next"), 61.5 / 4, 0.3);
  }

  @Test
  void readableOnesAreCircuits() throws IOException {
    List<String> families =
        List.of(
            record(DECAY + QUANTILE),
            record(
                "# { check(r); r = Math.abs(r); } static void check(double v) { if (!Double.isFinite(v) || 2 * v <= 0) throw new IllegalArgumentException(\"bad \" + v); }"
                    + DECAY
                    + QUANTILE),
            "final class # implements Real { final double r; #(double r) { this.r = r; }"
                + DECAY
                + QUANTILE
                + "}",
            "class # implements Real { double r = Math.sqrt(4); final boolean on; final int two = 2; #(double s) { super(); r *= s / two; on = true; }"
                + DECAY
                + " public double cdf(double x) { return on ? 1 - Math.exp(-r * x) : 0.5; } }",
            record(
                QUANTILE
                    + "public double logDensity(double x) { if (x >= 0 && r * x < 1e300) { return Math.log(r) - r * x; } return Double.NEGATIVE_INFINITY; }"),
            record(
                DECAY
                    + "public double quantile(double p) { if (p <= 0 || p >= 1) throw new IllegalArgumentException(); return -Math.log1p(-p) / r; }"),
            record(
                DECAY
                    + "public double quantile(double p) { return -Math.log(p > 1 - 1e-9 ? 1e-9 : 1 - p) / r; }"),
            record(
                DECAY
                    + "public double quantile(double p) { return -Math.log1p(-Math.min(p, 1 - 1e-9)) / r; }"),
            record(
                "public double logDensity(double x) { return Exponential.ofRate(r).logDensity(x); } public double quantile(double p) { return Exponential.ofRate(r).quantile(p); }"));
    Project project = compile(families, RATE);
    assertThat(project.messages(Diagnostic.Kind.NOTE)).isEmpty();
    for (int k = 0; k < families.size(); k++) {
      assertRate(project.sampler("M" + k));
      Gradients gradients = new Gradients(project.sampler("M" + k));
      gradients.assertRight(families.get(k), 3);
      // No formula gives the ends of a quantile function that clamps, which only `next` needs.
      Gradients observed = new Gradients(project.sampler("M" + k).given("next", 3));
      assertWithMessage(families.get(k))
          .that((families.get(k).contains("Math.min") ? observed : gradients).taped)
          .isEmpty();
    }
  }

  /** It draws the right values, though it is no quantile function. */
  @Test
  void aQuantileThatFallsGivesNoEnds() throws IOException {
    String family = record(DECAY + "public double quantile(double p) { return -Math.log(p) / r; }");
    Sampler<?> sampler = compile(List.of(family), RATE).sampler("M0");
    assertRate(sampler);
    new Gradients(sampler).assertRight(family, 3);
  }

  @Test
  void unreadableOnesAreCalledAsTheyStand() throws IOException {
    List<String> families =
        List.of(
            record(DECAY.replace("r * x", "java.util.List.of(r).get(0) * x") + QUANTILE),
            record(
                "static final int[] CALLS = {0};" + DECAY.replace("{", "{ CALLS[0]++;") + QUANTILE),
            "class # implements Real { final double r; int calls; #(double r) { this.r = r; }"
                + DECAY.replace("{", "{ calls++;")
                + QUANTILE
                + "}",
            "class # implements Real { final double r; final String s = \"a\".trim(); #(double r) { this.r = r; }"
                + DECAY
                + QUANTILE
                + "}",
            record(
                DECAY + QUANTILE + "public Real truncated(double a, double b) { return this; }"));
    Project project = compile(families, RATE);
    assertThat(project.messages(Diagnostic.Kind.NOTE)).hasSize(2 * families.size());
    for (int k = 0; k < families.size(); k++) {
      Sampler<?> sampler = project.sampler("M" + k);
      assertRate(sampler);
      assertRefused(InferenceException.class, () -> sampler.run(nuts()), "There is no gradient");
    }
  }

  @Test
  void aBranchOnAVariableIsLeftToTheTape() throws IOException {
    String laplace =
        record(
            "public double logDensity(double x) { return Math.log(0.5) + (x < r ? x - r : r - x); }"
                + "public double quantile(double p) { return r + (p < 0.5 ? Math.log(2 * p) : -Math.log(2 - 2 * p)); }");
    String model =
        "@Variable Real m() { return new #(1); } @Variable Real y(double m) { return new #(m); }";
    Sampler<?> sampler = compile(List.of(laplace), model).sampler("M0").given("y", 0);
    Gradients gradients = new Gradients(sampler);
    gradients.assertRight(laplace, 9);
    assertThat(gradients.taped).containsExactly("m", "y");
    assertNear(sampler.run(likelihoodWeighting().seed(1)).estimate("m"), 0.5, 0.01);
  }

  @Test
  void endsThatMoveHaveDerivatives() throws IOException {
    List<String> families =
        List.of(
            record(
                "public double logDensity(double x) { return -Math.log(r); } public double quantile(double p) { return Uniform.of(r, 2 * r).quantile(p); }"),
            record(
                "public double logDensity(double x) { return r - x; } public double quantile(double p) { if (p < 0 || p > 1) throw new IllegalArgumentException(); return r - Math.log1p(-p); }"),
            record(
                "public double logDensity(double x) { return x < r ? Math.log(0) : r - x; } public double cdf(double x) { return x < r ? 0 : 1 - Math.exp(r - x); }"),
            record(
                "public double logDensity(double x) { return new F2(r).logDensity(x + 0); } public double quantile(double p) { return new F1(r).quantile(p); }"));
    String model =
        """
        @Variable Real r() { return Gamma.ofShapeRate(2, 1); }
        @Variable Real x(double r) { return new #(r); }
        @Variable Real u() { return Uniform.of(0, 1); }
        @Variable Real y(double x, double r, double u) { return Normal.of(x + new F1(r).quantile(u), 1); }
        """;
    Project project = compile(families, model);
    for (int k = 0; k < families.size(); k++) {
      Gradients gradients = new Gradients(project.sampler("M" + k).given("y", 2));
      gradients.assertRight(families.get(k), 5);
      assertWithMessage(families.get(k)).that(gradients.taped).isEmpty();
    }
  }

  @Test
  void aFiniteSupportIsSummedExactly() throws IOException {
    String die =
        "record #(int n) implements Int { public double logDensity(int x) { return x < 1 || x > n ? Math.log(0) : -Math.log(n); } public int quantile(double p) { return Math.max(1, (int) Math.ceil(p * n)); } }";
    String model =
        "@Variable Int a() { return new #(6); } @Variable Int b(int a) { return new #(a); }";
    var posterior = compile(List.of(die), model).sampler("M0").given("b", 5).run(exact());
    assertThat(posterior.estimate("a").value()).isWithin(1e-12).of(60 / 11.0);
  }

  /** The generalized Pareto has an upper end only while its shape is negative. */
  @Test
  void anEndMayComeAndGoWithASign() throws IOException {
    String pareto =
        record(
            "public double logDensity(double x) { return -(1 + 1 / r) * Math.log1p(r * x); }"
                + "public double quantile(double p) { return (Math.pow(1 - p, -r) - 1) / r; }");
    String model =
        """
        @Variable Real r() { return Uniform.of(-0.2, 0.2); }
        @Variable Real x(double r) { return new #(r); }
        """;
    Gradients gradients = new Gradients(compile(List.of(pareto), model).sampler("M0"));
    for (double r : new double[] {-1, 1}) {
      double[] at = {r, 0.3};
      assertThat(gradients.density.evaluate(at, new double[2]))
          .isWithin(1e-10)
          .of(gradients.density.taped().evaluate(at, new double[2]));
    }
  }

  @Test
  void anIntegerQuantileThatSearchesOrOverflowsCutsNothingOff() throws IOException {
    String head =
        "record #(double c) implements Int { public double logDensity(int x) { return x < 1 ? Math.log(0) : (x - 1) * Math.log(c) + Math.log1p(-c); } public int quantile(double p) {";
    List<String> families =
        List.of(
            head + "return (int) (Math.log1p(-p) / Math.log(c)) + 1; } }",
            head + "int k = 1; while (1 - Math.pow(c, k) < p) { k++; } return k; } }");
    String model =
        """
        @Variable Real c() { return Uniform.of(0, 0.5); }
        @Variable Int n(double c) { return new #(c); }
        """;
    Project project = compile(families, model);
    double exact = (0.25 / 72 - 0.125 / 73) / (0.5 / 71 - 0.25 / 72);
    for (int k = 0; k < families.size(); k++) {
      assertNear(
          project.sampler("M" + k).given("n", 71).run(nuts().seed(1)).estimate("c"), exact, 0.001);
    }
  }
}
