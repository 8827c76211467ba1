package dev.fermiac.idioms;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.*;
import static dev.fermiac.testing.Checks.*;

import dev.fermiac.*;
import dev.fermiac.diagnostics.*;
import dev.fermiac.testing.*;
import java.io.IOException;
import java.nio.file.Path;
import java.util.*;
import org.junit.jupiter.api.*;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * Holds each rewritten body to its literal meaning, and to the exact value where that would round.
 */
@ExtendWith(Quiet.class)
@Tag("slow")
class StableFormsTest {
  private static final String SHARED =
      """
      @Variable Real x() { return Normal.of(0, 1); }
      final boolean yes = Boolean.parseBoolean("true");
      static final Real UNIT = Normal.of(0, 1);
      static double sigmoid(double z) { return 1 / (1 + Math.exp(-z)); }
      record Coin(double z) implements Int {
        @Override public double logDensity(int y) { return y == 0 ? Math.log(1 - Functions.logistic(z)) : y == 1 ? Math.log(Functions.logistic(z)) : Double.NEGATIVE_INFINITY; }
      }
      record Wait(double rate) implements Real {
        @Override public double logDensity(double t) { return t < 0 ? Double.NEGATIVE_INFINITY : Math.log(rate) - rate * t; }
        @Override public double cdf(double t) { return t < 0 ? 0 : 1 - Math.exp(-rate * t); }
        @Override public double logSurvival(double t) { return t < 0 ? 0 : -rate * t; }
      }
      static double not(double p) { return 1 - p; }
      static double logOf(double p) { return Math.log(p); }
      static Bool flip(double p) { return Bernoulli.of(p); }
      static double summed(double z) { double s = 0; for (int k = 0; k < 4; k++) { s += z / 4; } if (s < -1e9) { return 0; } return sigmoid(s); }
      static double[] shares(double[] w) { double s = 0; for (double each : w) { s += each; } double[] p = new double[w.length]; for (int k = 0; k < w.length; k++) { p[k] = w[k] / s; } return p; }
      static double power(double p, int n) { return n == 0 ? 1 : p * power(p, n - 1); }
      static double bump(double[] a) { a[0] += 1; return a[0]; }
      static void swap(double[] a) { double t = a[0]; a[0] = a[1]; a[1] = t; }
      """;

  /** A body, and its log density at an x where the literal one is impossible. */
  private record Case(String members, double x, double exact) {}

  @TempDir Path folder;

  private static String factor(String body) {
    return "@LogDensity double y(double x) { " + body + " }";
  }

  private static String bool(boolean y, String body) {
    return "final boolean y = " + y + "; @Observed Bool y(double x) { " + body + " }";
  }

  private static String count(int y, String body) {
    return "final int y = " + y + "; @Observed Int y(double x) { " + body + " }";
  }

  private static List<Case> idioms() {
    double tail = Quadrature.logNormalTail(40);
    double ways = Math.log(3);
    return List.of(
        new Case(factor("return Math.log(Normal.of(x, 1).cdf(0));"), 40, tail),
        new Case(factor("return Math.log(1 - Normal.of(0, 2).cdf(2 * x));"), 40, tail),
        new Case(factor("return Math.log1p(-UNIT.cdf(x));"), 40, tail),
        new Case(
            factor("Real d = Normal.of(x, 1); return Math.log(d.cdf(1) - d.cdf(0));"), 41, tail),
        new Case(
            factor("Real d = Normal.of(x, 1); return Math.log(d.cdf(1) - d.cdf(0));"), -40, tail),
        new Case(factor("return Math.log(1 - Poisson.of(Math.exp(x)).cdf(0));"), -50, -50),
        new Case(
            factor("return Math.log(sigmoid(x + 1) - sigmoid(x));"),
            50,
            -50 + Math.log1p(-1 / Math.E)),
        new Case(factor("return Math.log(1 - Functions.logistic(x));"), 50, -50),
        new Case(factor("return logOf(not(sigmoid(x)));"), 800, -800),
        new Case(factor("return Math.log(1 - Math.exp(-Math.exp(x)));"), -50, -50),
        new Case(
            factor("return Math.log(1 - Math.exp(-x * x * x * x - 1e-300));"),
            1e-5,
            Math.log(1e-20)),
        new Case(factor("return Math.log(yes ? 1 - sigmoid(x) : x);"), 50, -50),
        new Case(
            factor(
                "double all = 1; for (int k = 0; k < 30; k++) { all *= 1 - sigmoid(x); } return Math.log(all);"),
            50,
            -1500),
        new Case(bool(false, "return Bernoulli.of(Functions.logistic(x));"), 50, -50),
        new Case(bool(false, "return Bernoulli.of(Math.exp(x) / (1 + Math.exp(x)));"), 800, -800),
        new Case(
            bool(false, "double e = Math.exp(x); double s = e + 1.0; return Bernoulli.of(e / s);"),
            50,
            -50),
        new Case(bool(true, "return flip(not(summed(x)));"), 50, -50),
        new Case(bool(false, "return Bernoulli.of(Normal.of(0, 1).cdf(x));"), 40, tail),
        new Case(bool(false, "return Bernoulli.of(1 - Normal.of(x, 1).cdf(0));"), 40, tail),
        new Case(bool(false, "return Bernoulli.of(1 - Math.exp(-Math.exp(x)));"), 5, -Math.exp(5)),
        new Case(bool(true, "return Bernoulli.of(1 - Math.exp(-Math.exp(x)));"), -50, -50),
        new Case(
            bool(false, "return Bernoulli.of(-Math.expm1(-Math.exp(x) * 2));"),
            5,
            -2 * Math.exp(5)),
        new Case(
            bool(
                false,
                "double p; if (yes) { p = Normal.of(0, 1).cdf(x); } else { p = sigmoid(x); } return Bernoulli.of(p);"),
            40,
            tail),
        new Case(
            bool(
                false,
                "double p = yes ? 1 - Math.exp(-Math.exp(x)) : 0.5; return Bernoulli.of(p);"),
            5,
            -Math.exp(5)),
        new Case(bool(true, "double p = sigmoid(x); p = 1 - p; return Bernoulli.of(p);"), 50, -50),
        new Case(
            bool(
                false,
                "double z = x; double p = sigmoid(z); z = 0; return Bernoulli.of(z > 1 ? 0.5 : p);"),
            50,
            -50),
        new Case(
            bool(
                false,
                "return Bernoulli.of(switch (yes ? 1 : 0) { case 0 -> sigmoid(x); case 1 -> Normal.of(0, 1).cdf(x); default -> throw new IllegalStateException(); });"),
            40,
            tail),
        new Case(count(0, "return new Coin(x);"), 50, -50),
        new Case(factor("return Math.log(1 - new Wait(Math.exp(x)).cdf(1));"), 5, -Math.exp(5)),
        new Case(count(2, "return Binomial.of(3, sigmoid(x));"), 50, ways - 50),
        new Case(count(2, "return Binomial.of(3, Normal.of(0, 1).cdf(x));"), 40, ways + tail),
        new Case(
            count(2, "return Binomial.of(3, 1 - Math.exp(-Math.exp(x)));"), 7, ways - Math.exp(7)),
        new Case(count(0, "return Categorical.of(Functions.softmax(0, x, x / 2));"), 800, -800),
        new Case(
            count(
                0,
                "double[] z = new double[3]; z[1] = x; double[] p = Functions.softmax(z); return Categorical.of(p);"),
            800,
            -800),
        new Case(
            count(
                0,
                "double[] z = {0, x}; double[] p = Functions.softmax(z); z[1] = 0; return Categorical.of(p);"),
            800,
            -800),
        new Case(
            count(
                0,
                "double a = Math.exp(x), b = Math.exp(x / 2), s = 1 + a + b; return Categorical.of(1 / s, a / s, b / s);"),
            800,
            -800),
        new Case(
            count(
                0,
                "double[] p = new double[3]; double s = 0; for (int k = 0; k < 3; k++) { p[k] = Math.exp(k * x); s += p[k]; } for (int k = 0; k < p.length; k++) { p[k] /= s; } return Categorical.of(p);"),
            400,
            -800),
        new Case(
            count(0, "return Categorical.of(shares(new double[] {1, Math.exp(x)}));"), 800, -800),
        new Case(
            count(
                1,
                "double[] p = new double[3]; p[2] = sigmoid(x); p[1] = 1 - sigmoid(x); return Categorical.of(p);"),
            50,
            -50),
        new Case(factor("return Math.log(Functions.softmax(0, x)[0]);"), 800, -800));
  }

  /** Bodies that look like idioms, and that a careless rewrite would change. */
  private static List<String> traps() {
    return List.of(
        bool(
            true,
            "double e = Math.exp(x); double s = 1 + e; e = Math.exp(x - 1); return Bernoulli.of(e / s);"),
        bool(true, "double p = sigmoid(x); p /= 2; return Bernoulli.of(p);"),
        bool(
            true,
            "double p = sigmoid(x); for (int k = 0; k < 3; k++) { p = p / (p + Math.exp(x)); } return Bernoulli.of(p);"),
        bool(
            true, "int k = 0; double p = sigmoid(x + k++); return Bernoulli.of(k == 1 ? p : 0.5);"),
        bool(
            true,
            "double[] a = {x}; double p = sigmoid(bump(a)); return Bernoulli.of(p * sigmoid(a[0]));"),
        factor("double[] a = {x}; double p = sigmoid(bump(a)); return Math.log(p) + p + a[0];"),
        factor("double p = sigmoid(x); return Math.log(p) + Math.log(1 - p) + p;"),
        factor("return Math.log((1 - Math.exp(x * x + 1)) * (1 - Math.exp(x * x + 2)));"),
        factor("return Math.log(power(sigmoid(x), 3));"),
        factor("return Math.log(1 / 2 + sigmoid(x) * (3 / 2));"),
        factor("double p = sigmoid(x); p = Math.exp(Math.log(p) * 2); return Math.log(p);"),
        count(0, "double[] p = Functions.softmax(0, x); swap(p); return Categorical.of(p);"),
        count(
            0,
            "double[] p = {sigmoid(x), 1 - sigmoid(x)}; double[] q = p; double t = p[0]; p[0] = p[1]; p[1] = t; return Categorical.of(q);"));
  }

  private List<Sampler<?>> compiled(List<String> members, boolean literally) throws IOException {
    Project project = new Project(folder.resolve(literally ? "literal" : "read"));
    for (int k = 0; k < members.size(); k++) {
      project.source("M" + k, "@Model class M" + k + " {" + SHARED + members.get(k) + "}");
    }
    (literally ? project.withoutTrees() : project).compile();
    List<Sampler<?>> samplers = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      samplers.add(project.sampler("M" + k));
    }
    return samplers;
  }

  private static double logDensity(Sampler<?> sampler, double x) {
    return sampler.intervene("x", x).run(likelihoodWeighting().samples(16).seed(1)).logEvidence();
  }

  private List<Sampler<?>> assertSameMeaning(List<String> members) throws IOException {
    List<Sampler<?>> read = compiled(members, false);
    List<Sampler<?>> literal = compiled(members, true);
    for (int k = 0; k < members.size(); k++) {
      for (double x : new double[] {-1.3, 0.4, 2}) {
        assertWithMessage(members.get(k))
            .that(logDensity(read.get(k), x))
            .isWithin(1e-9)
            .of(logDensity(literal.get(k), x));
      }
    }
    return read;
  }

  @Test
  void idiomsKeepTheirMeaningAndTheirDigits() throws IOException {
    List<Case> cases = idioms();
    List<Sampler<?>> samplers = assertSameMeaning(cases.stream().map(Case::members).toList());
    for (int k = 0; k < cases.size(); k++) {
      Case each = cases.get(k);
      Sampler<?> sampler = samplers.get(k);
      double found = Assertions.assertDoesNotThrow(() -> logDensity(sampler, each.x), each.members);
      assertWithMessage(each.members).that(found).isWithin(1e-9).of(each.exact);
    }
  }

  @Test
  void idiomsHaveGradientsAndCircuits() throws IOException {
    List<String> members = idioms().stream().map(Case::members).toList();
    List<Sampler<?>> samplers = compiled(members, false);
    List<String> taped = new ArrayList<>();
    for (int k = 0; k < members.size(); k++) {
      Gradients gradients = new Gradients(samplers.get(k));
      gradients.assertRight(members.get(k), 5);
      if (gradients.taped.contains("y")) {
        taped.add(members.get(k));
      }
    }
    // A Poisson's tail has no formula, and summed() branches on x.
    assertThat(taped.stream().filter(each -> !each.matches(".*(Poisson|summed|z > 1).*")).toList())
        .isEmpty();
  }

  @Test
  void lookalikesKeepTheirMeaning() throws IOException {
    assertSameMeaning(traps());
  }

  @Test
  void mistakesAreStillErrors() throws IOException {
    Map<String, String> errors = new LinkedHashMap<>();
    errors.put(
        count(0, "double e = Math.exp(x); return Categorical.of(1 / (2 + e), e / (2 + e));"),
        "must sum to 1");
    errors.put(factor("return Math.log(UNIT.cdf(x) - UNIT.cdf(x + 1));"), "NaN");
    errors.put(factor("return Math.log(1 - Math.exp(x));"), "NaN");
    errors.put(bool(true, "return Bernoulli.of(Normal.of(0, -x).cdf(1));"), "sd must be positive");
    errors.put(bool(true, "return Bernoulli.of(2 * sigmoid(x));"), "between 0 and 1");
    errors.put(bool(true, "return Bernoulli.of(sigmoid(Math.sqrt(-x)));"), "NaN");
    errors.put(
        bool(
            true,
            "double p = sigmoid(new double[] {x}[yes ? 1 : 0]); return Bernoulli.of(yes ? 0.5 : p);"),
        "out of bounds");
    List<String> members = List.copyOf(errors.keySet());
    List<Sampler<?>> samplers = compiled(members, false);
    for (int k = 0; k < members.size(); k++) {
      Sampler<?> sampler = samplers.get(k);
      assertRefused(
          InferenceException.class, () -> logDensity(sampler, 1), errors.get(members.get(k)));
    }
  }
}
