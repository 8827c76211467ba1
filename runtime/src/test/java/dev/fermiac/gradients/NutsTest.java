package dev.fermiac.gradients;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.*;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.hmc;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.nuts;

import com.google.common.base.Suppliers;
import dev.fermiac.Estimate;
import dev.fermiac.Gradients;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.Update;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Ordered;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Categorical;
import dev.fermiac.dsl.distribution.Dirichlet;
import dev.fermiac.dsl.distribution.Gamma;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.dsl.distribution.RealVector;
import dev.fermiac.dsl.distribution.Uniform;
import dev.fermiac.spi.Tape;
import dev.fermiac.testing.Checks;
import dev.fermiac.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class NutsTest {
  @Model
  record Shapes() {
    @Plate
    int k() {
      return 3;
    }

    @Variable
    Real scale() {
      return Gamma.ofShapeRate(5, 2);
    }

    @Variable
    Real inside(double scale) {
      return Uniform.of(-1, scale);
    }

    @Variable
    Real below(double inside) {
      return Normal.of(0, 1).truncated(Double.NEGATIVE_INFINITY, inside);
    }

    @Variable
    RealVector shares(double scale) {
      return Dirichlet.of(1 + scale, 2, 3);
    }

    @Variable
    @Ordered
    Real rank(int k) {
      return Normal.of(0, 1);
    }

    @Variable
    Int label(double[] shares) {
      return Categorical.of(shares);
    }

    @Variable
    Int count(double scale) {
      return Poisson.of(scale);
    }

    @Variable
    Real reading(int label, double[] rank, double below) {
      return Normal.of(rank[label] + below, 1);
    }

    @Variable
    Real other(int count) {
      return Normal.of(count, 2);
    }
  }

  private static final Sampler<Shapes> SHAPES =
      new NutsTest_ShapesSampler().given("reading", "0.5").given("other", "4");

  private static final Supplier<Posterior<Shapes>> WEIGHTED =
      Suppliers.memoize(() -> SHAPES.run(likelihoodWeighting().samples(2_000_000).seed(1)));

  static Stream<InferenceMethod> methods() {
    return Stream.of(
        nuts().draws(5000).targetAcceptance(0.95).seed(1),
        hmc().draws(5000).targetAcceptance(0.95).seed(1),
        gibbs()
            .update(NutsTest_ShapesSampler.SHARES, Update.nuts())
            .update(NutsTest_ShapesSampler.RANK, Update.nuts())
            .draws(5000)
            .seed(1));
  }

  @ParameterizedTest
  @MethodSource("methods")
  @Tag("slow")
  void agreesWithWeightingOnEveryKindOfSupport(InferenceMethod method) {
    Checks.assertAgree(SHAPES.run(method), WEIGHTED.get(), 0.04);
  }

  @Test
  void saysWhatItSummedOut() {
    String updates = SHAPES.run(nuts().warmup(50).draws(50).seed(1)).updates().toString();
    assertThat(updates).contains("label=summed out");
    assertThat(updates).contains("scale=NUTS");
  }

  @Test
  void threadsChangeNoBit() {
    var method = nuts().warmup(200).draws(200).seed(3);
    assertThat(SHAPES.run(method.threads(3)).estimate("scale"))
        .isEqualTo(SHAPES.run(method.threads(1)).estimate("scale"));
  }

  @Model
  record Neck() {
    @Plate
    int k() {
      return 20;
    }

    @Variable
    Real logScale() {
      return Normal.of(0, 3);
    }

    @Variable
    Real x(int k, double logScale) {
      return Normal.of(0, Math.exp(logScale));
    }

    @LogDensity
    double weak(int k, double x) {
      return -1e-6 * x * x;
    }
  }

  @Test
  @Tag("slow")
  void aFunnelIsFlagged() {
    var neck = new NutsTest_NeckSampler().run(nuts().draws(500).seed(1));
    assertThat(Checks.kinds(neck)).contains(Warning.Kind.POOR_ENERGY_MIXING);
    assertThat(neck.warnings().toString()).contains("goes most with logScale");
  }

  @Model
  record Throat() {
    @Variable
    Real logScale() {
      return Normal.of(0, 1.5);
    }

    @Variable
    Real x(double logScale) {
      return Normal.of(0, Math.exp(logScale));
    }
  }

  /**
   * One step size cannot serve both ends, so this holds only if split steps keep the chain exact.
   */
  @Test
  void splitStepsReachTheNarrowEndOfAFunnel() {
    Posterior<Throat> posterior = new NutsTest_ThroatSampler().run(nuts().draws(50_000).seed(1));
    Estimate mean = posterior.estimate("logScale");
    Estimate sd = posterior.estimateSd("logScale");
    assertThat(mean.standardError()).isLessThan(0.03);
    assertThat(mean.value()).isWithin(4 * mean.standardError()).of(0);
    assertThat(sd.value()).isWithin(4 * sd.standardError()).of(1.5);
  }

  @Model
  record Wall() {
    @Variable
    Real free() {
      return Normal.of(0, 1);
    }

    @LogDensity
    double wall(double free) {
      return free > 0 ? 0 : -1e7 * free * free;
    }
  }

  @Test
  void divergencesAreLocated() {
    assertThat(new NutsTest_WallSampler().run(nuts().seed(1)).warnings().toString())
        .contains("paths diverged, most often in free");
  }

  @Test
  void shortTreesAreFlagged() {
    assertThat(Checks.kinds(SHAPES.run(nuts().maxDepth(1).draws(200).seed(1))))
        .contains(Warning.Kind.SATURATED_TREES);
    var within =
        gibbs().update(NutsTest_ShapesSampler.RANK, Update.nuts(0.9, 1)).draws(200).seed(1);
    assertThat(SHAPES.run(within).warnings().toString()).contains("most often while rank[");
  }

  @Test
  void quotesTheExpressionThatHasNoDerivative(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        new Project(folder)
            .source(
                "A",
                """
        @Model record A() {
          @Variable Real x() { return Normal.of(0, 1); }
          @LogDensity double f(double x) { return -helper(x); }
          static double helper(double x) { return 1 + Math.nextUp(x * x); }
        }""")
            .compile()
            .sampler("A");
    Checks.assertRefused(
        InferenceException.class,
        () -> sampler.run(nuts()),
        "no gradient for f: `Math.nextUp(x * x)` (A.java:4)");
  }

  @Model
  record Streamed() {
    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @LogDensity
    double fit(double x) {
      return -DoubleStream.of(1, 2).map(y -> (y - x) * (y - x)).sum();
    }
  }

  @Test
  void namesWhatHasNoGradient() {
    Checks.assertRefused(
        InferenceException.class,
        () -> new NutsTest_StreamedSampler().run(nuts()),
        "no gradient for fit",
        "could not be read",
        "`DoubleStream.of(1, 2)",
        "(NutsTest.java:",
        "gibbs()");
  }

  @Test
  void anOrderedPlateMayBeObservedInPart(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        Project.model(
                folder,
                "@Plate int k() { return 5; } @Ordered @Variable Real c(int k) { return Normal.of(0, 1); }")
            .given("c[2]", -1);
    Posterior<?> oracle = sampler.run(likelihoodWeighting().samples(2_000_000).seed(1));
    Checks.assertAgree(sampler.run(nuts().seed(1)), oracle, 0.02);
    Checks.assertAgree(sampler.run(gibbs().seed(1)), oracle, 0.02);
    new Gradients(sampler).assertRight("ordered", 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Math.pow(i / k, h)",
        "Math.sqrt(k * i) + h",
        "1 / (1 + Math.pow(k / i, h))",
        "Math.sqrt(Math.max(0, k * i - 100 * h * (3 - i)))"
      })
  void aZeroInTheDataLeavesTheGradientFinite(String mean, @TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
        @Plate int i() { return 4; }
        @Variable Real k() { return LogNormal.of(0, 0.3); }
        @Variable Real h() { return LogNormal.of(-0.3, 0.3); }
        @LogDensity double y(int i, double k, double h) { return Normal.of(%s, 1).logDensity(i / 2.0); }
        """
                .formatted(mean));
    Checks.assertAgree(
        sampler.run(nuts().seed(1)), sampler.run(likelihoodWeighting().seed(1)), 0.02);
  }

  @Test
  void chainsFindTheirWayFromVaguePriors(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
        @Plate int i() { return 1000; }
        @Variable Real a() { return Normal.of(0, 1e5); }
        @Variable Real b() { return Normal.of(0, 1e5); }
        @Variable Real s() { return HalfCauchy.of(1); }
        @LogDensity double y(int i, double a, double b, double s) { return Normal.of(a + b * (2000 + i % 20), s).logDensity(0.2 * (i % 20) + (i / 20 % 2 - 0.5)); }
        """);
    for (int seed = 0; seed < 8; seed++) {
      Posterior<?> posterior = sampler.run(nuts().seed(seed));
      assertThat(posterior.warnings()).isEmpty();
      Checks.assertNear(posterior.estimate("b"), 0.2, 1e-4);
    }
  }

  @Test
  void chainsLeaveThePitOfAnExponentialRate(@TempDir Path folder) throws IOException {
    // Ages 20 and 70 have 200 and 800 events, and the log of a gamma is log(shape - 1/2) on
    // average.
    Sampler<?> sampler =
        Project.model(
            folder,
            """
        @Plate int i() { return 200; }
        @Variable Real a() { return Normal.of(0, 10); }
        @Variable Real b() { return Normal.of(0, 10); }
        @LogDensity double y(int i, double a, double b) { return Poisson.of(Math.exp(a + b * (20 + i % 2 * 50))).logDensity(2 + i % 2 * 6); }
        """);
    for (int seed = 0; seed < 8; seed++) {
      Posterior<?> posterior = sampler.run(nuts().draws(1000).seed(seed));
      assertThat(posterior.warnings()).isEmpty();
      Checks.assertNear(posterior.estimate("b"), Math.log(799.5 / 199.5) / 50, 1e-4);
    }
  }

  @Test
  @Tag("slow")
  void aProbitStartsThoughItsPriorsSaturateIt(@TempDir Path folder) throws IOException {
    Sampler<?> sampler =
        Project.model(
            folder,
            """
        @Plate int i() { return 200; }
        @Variable Real a() { return Normal.of(0, 10); }
        @Variable Real b() { return Normal.of(0, 10); }
        @LogDensity double y(int i, double a, double b) { return Bernoulli.of(Normal.of(0, 1).cdf(a + b * i)).logDensity(i % 7 < i / 30); }
        """);
    for (int seed = 0; seed < 8; seed++) {
      assertThat(sampler.run(nuts().draws(500).seed(seed)).mean("b")).isGreaterThan(0);
    }
  }

  @Test
  void aTapeThatWouldFillTheHeapIsRefused() {
    Tape tape = new Tape(null);
    tape.clear(1);
    Checks.assertRefused(
        IllegalArgumentException.class,
        () -> Stream.generate(() -> 1).forEach(operand -> tape.add(operand, 1)),
        "a loop that may not end");
  }

  @Test
  void refusesBadOptions() {
    Checks.assertRefused(
        IllegalArgumentException.class, () -> nuts().targetAcceptance(1), "targetAcceptance");
    Checks.assertRefused(IllegalArgumentException.class, () -> nuts().maxDepth(0), "maxDepth");
    Checks.assertRefused(IllegalArgumentException.class, () -> hmc().steps(0), "steps");
  }
}
