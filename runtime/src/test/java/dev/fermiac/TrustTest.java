package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;
import static dev.fermiac.testing.Checks.*;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Derived;
import dev.fermiac.dsl.LogDensity;
import dev.fermiac.dsl.Model;
import dev.fermiac.dsl.Observed;
import dev.fermiac.dsl.Plate;
import dev.fermiac.dsl.Variable;
import dev.fermiac.dsl.distribution.Bernoulli;
import dev.fermiac.dsl.distribution.Bool;
import dev.fermiac.dsl.distribution.Cauchy;
import dev.fermiac.dsl.distribution.Exponential;
import dev.fermiac.dsl.distribution.Int;
import dev.fermiac.dsl.distribution.LogNormal;
import dev.fermiac.dsl.distribution.Normal;
import dev.fermiac.dsl.distribution.Poisson;
import dev.fermiac.dsl.distribution.Real;
import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.testing.Networks;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrustTest {
  /** The disease is almost certain given the test, and is never drawn. */
  @Model
  record Hidden() {
    @Variable
    Bool disease() {
      return Bernoulli.of(1e-12);
    }

    @Variable
    Bool test(boolean disease) {
      return Bernoulli.of(disease ? 0.9 : 1e-15);
    }
  }

  @Model
  record Wild() {
    @Variable
    Real x() {
      return Cauchy.of(0, 1);
    }
  }

  @Model
  @SuppressWarnings("ArrayRecordComponent")
  record Faulty(double[] y, double[] rate) {
    @Plate
    int i() {
      return rate.length;
    }

    @Variable
    Real x() {
      return Normal.of(0, 1);
    }

    @Observed
    Real y(int i, double x) {
      return Exponential.ofRate(rate[i] * Math.exp(x));
    }

    @LogDensity
    double odd(double x) {
      return rate.length == 1 ? Math.log(x) : 0;
    }
  }

  private final Sampler<Sprinkler> wet = new SprinklerSampler().given(WET, true);
  private final Readings readings = new Readings(0, new double[] {1, 3, 2});

  /** With 1,000 runs, a true 95% falls outside these bounds less than once in 10,000. */
  private static void assertCovers(double exact, LongFunction<Estimate> run) {
    long hits =
        LongStream.range(0, 1000)
            .filter(seed -> Networks.inErrors(run.apply(seed), exact) < 1.96)
            .count();
    assertThat(hits).isIn(com.google.common.collect.Range.closed(920L, 980L));
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 20_000})
  void errorsAreCalibrated(int samples) {
    var method = likelihoodWeighting().samples(samples).threads(1);
    var normal = new ReadingsSampler(readings);
    assertCovers(Sprinkler.RAIN_IF_WET, seed -> wet.run(method.seed(seed)).estimate(RAIN, true));
    assertCovers(
        0.04 * 0.99 / Sprinkler.WET, seed -> wet.run(method.seed(seed)).estimate(CAUSES, 2));
    assertCovers(readings.mean(2), seed -> normal.run(method.seed(seed)).estimate(MU));
    assertCovers(readings.sd(2), seed -> normal.run(method.seed(seed)).estimateSd(MU));
    assertCovers(
        readings.logEvidence(2), seed -> normal.run(method.seed(seed)).estimateLogEvidence());
  }

  @Test
  @Tag("slow")
  void errorsFromDrawsAndOtherMethodsAreCalibrated() {
    var normal = new ReadingsSampler(readings);
    var few = likelihoodWeighting().samples(3000).threads(1);
    assertCovers(
        readings.mean(2), seed -> normal.run(few.keepDraws().seed(seed)).estimateQuantile(MU, 0.5));
    assertCovers(Sprinkler.RAIN_IF_WET, seed -> wet.estimateByRatio(RAIN, true, few.seed(seed)));
    assertCovers(
        Sprinkler.RAIN_IF_WET,
        seed -> wet.run(rejection().samples(1000).threads(1).seed(seed)).estimate(RAIN, true));
    for (Resampling scheme : Resampling.values()) {
      var method = importanceResampling().samples(2000).draws(1000).resampling(scheme).threads(1);
      assertCovers(
          readings.mean(2), seed -> normal.run(method.seed(seed)).estimate(d -> d.get(MU)));
    }
  }

  @Test
  void threadsChangeNoBit() {
    var hump = new HumpSampler(Hump.well());
    for (IndependentMethod<?> method :
        List.of(
            importance().samples(300_001),
            importance().untilError(0.004),
            rejection().logEnvelope(2).samples(50_000),
            importanceResampling())) {
      Function<Integer, List<Object>> answers =
          threads -> {
            var p = hump.run(method.keepDraws().seed(5).threads(threads));
            return List.of(
                p.estimate("x"),
                p.estimateSd("x"),
                p.estimateLogEvidence(),
                p.paretoTailIndex(),
                Arrays.hashCode(p.draws("x")));
          };
      assertThat(answers.apply(2)).isEqualTo(answers.apply(1));
      assertThat(answers.apply(7)).isEqualTo(answers.apply(1));
    }
  }

  /** Prints answers to their last bit. */
  static final class Fingerprint {
    static String compute() {
      var finite =
          new SprinklerSampler()
              .given(WET, true)
              .run(likelihoodWeighting().samples(50_001).seed(3));
      var real = new HumpSampler(Hump.well()).run(importance().seed(3));
      var normal =
          new ReadingsSampler(new Readings(0, new double[] {1})).run(likelihoodWeighting().seed(3));
      return Stream.of(
              finite.estimate(RAIN, true),
              real.estimate("x"),
              normal.estimateSd(MU),
              normal.estimateLogEvidence())
          .map(e -> e.value() + " " + e.standardError())
          .collect(Collectors.joining(" "));
    }

    public static void main(String[] args) {
      System.out.print(compute());
    }

    private Fingerprint() {}
  }

  @Test
  void aColdJvmWithoutTheVectorModuleGivesTheSameBits() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java, "-cp", System.getProperty("java.class.path"), Fingerprint.class.getName())
            .start();
    assertThat(new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .isEqualTo(Fingerprint.compute());
  }

  @Test
  void anUnseededRunReportsItsSeed() {
    var first = wet.run(importance());
    assertThat(wet.run(importance().seed(first.seed())).estimate(RAIN, true))
        .isEqualTo(first.estimate(RAIN, true));
    assertThat(wet.run(importance()).seed()).isNotEqualTo(first.seed());
  }

  @Test
  void whatWasNeverSampledHasAnErrorOrAWarning() {
    var hidden = new TrustTest_HiddenSampler();
    assertThat(hidden.run(forward()).estimate("disease", "true").standardError()).isGreaterThan(0);
    assertThat(kinds(hidden.given("test", "true").run(likelihoodWeighting())))
        .containsExactly(Warning.Kind.UNLIKELY_EVIDENCE);
    assertThat(
            hidden
                .given("test", "true")
                .given("disease", "false")
                .run(likelihoodWeighting())
                .warnings())
        .isEmpty();
  }

  @Model
  record Spike(double chance) {
    @Variable
    Bool fault() {
      return Bernoulli.of(chance);
    }

    @Variable
    Real drift() {
      return Normal.of(0, 1);
    }

    @Variable
    Real reading(boolean fault, double drift) {
      return Normal.of(0.1 * drift + (fault ? 8 : 0), 1);
    }

    @Derived
    double loss(boolean fault) {
      return fault ? 1e8 : 0;
    }
  }

  @Model
  record Burst() {
    @Variable
    Int events() {
      return Poisson.of(1);
    }

    @Variable
    Bool tripped(int events) {
      return Bernoulli.of(events > 9 ? 1 : 1e-9);
    }
  }

  @Test
  void rareStatesThatMatterAreFound() {
    var spike = new TrustTest_SpikeSampler(new Spike(1e-7));
    for (IndependentMethod<?> method :
        List.of(
            likelihoodWeighting(), guidedImportance(), likelihoodWeighting().untilError(0.01))) {
      assertThat(kinds(spike.given("reading", 8).run(method.seed(1))))
          .contains(Warning.Kind.RARE_STATE);
      assertThat(spike.given("reading", -1).run(method.seed(1)).warnings()).isEmpty();
    }
    assertThat(kinds(spike.run(forward().seed(1)))).containsExactly(Warning.Kind.RARE_STATE);
    assertThat(new TrustTest_SpikeSampler(new Spike(0.01)).run(forward().seed(1)).warnings())
        .isEmpty();
    assertThat(
            kinds(
                new TrustTest_BurstSampler()
                    .given("tripped", "true")
                    .run(likelihoodWeighting().seed(1))))
        .contains(Warning.Kind.RARE_STATE);
    double sd = Math.sqrt(1.01);
    double evidence =
        1e-7 * Math.exp(Normal.of(8, sd).logDensity(8)) + Math.exp(Normal.of(0, sd).logDensity(8));
    assertNear(
        spike
            .given("reading", 8)
            .run(guidedImportance().collapse("fault").seed(1))
            .estimateLogEvidence(),
        Math.log(evidence),
        0.001);
  }

  @Model
  record Skewed() {
    @Plate
    int k() {
      return 20;
    }

    @Variable
    Real x(int k) {
      return LogNormal.of(0, 0.8);
    }

    @Variable
    Int rare() {
      return Poisson.of(1e-4);
    }
  }

  @Test
  void anEstimateThatFewSamplesDecideSaysSoAlone() {
    var prior = new TrustTest_SkewedSampler().run(forward().keepDraws().seed(1));
    assertThat(prior.warnings()).isEmpty();
    assertThat(prior.estimateQuantile("x[0]", 0.99).warnings()).isEmpty();
    assertThat(prior.estimateQuantile("x[0]", 0.99999).warnings()).hasSize(1);
    assertThat(prior.estimate(d -> Math.pow(d.get(TrustTest_SkewedSampler.X.at(0)), 8)).warnings())
        .hasSize(1);
    assertRefused(InferenceException.class, () -> prior.quantile("x[0]", 1e-9), "beyond all");
  }

  @Test
  void waitingForAnErrorEndsOnImpossibleEvidence() {
    assertThrows(
        ImpossibleEvidenceException.class,
        () -> wet.given(CAUSES, 3).run(likelihoodWeighting().untilError(0.01)));
  }

  @Test
  void fewSamplesAndMissingMeansAreFlagged() {
    var far = new ReadingsSampler(new Readings(0, new double[] {40, 40}));
    assertThat(kinds(far.run(likelihoodWeighting().seed(1))))
        .contains(Warning.Kind.FEW_EFFECTIVE_SAMPLES);
    assertThat(kinds(new TrustTest_WildSampler().run(forward().seed(1))))
        .containsExactly(Warning.Kind.HEAVY_TAILED_VALUES);
  }

  private static Posterior<Faulty> faulty(double[] y, double... rate) {
    return new TrustTest_FaultySampler(new Faulty(y, rate))
        .run(likelihoodWeighting().samples(1000));
  }

  @Test
  void badDataAreNamed() {
    assertRefused(
        InferenceException.class,
        () -> faulty(new double[] {1, 1}, 1, -2),
        "y[1]: Exponential rate must be positive, was -");
    assertRefused(
        ImpossibleEvidenceException.class,
        () -> faulty(new double[] {1, -1}, 1, 1),
        "y[1] = -1",
        "Exponential");
    assertRefused(
        InferenceException.class,
        () -> faulty(new double[] {1}, 1),
        "odd: the log density is NaN at x = -");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[] {1, Double.NaN}, 1, 1),
        "y[1] is NaN",
        "missing = true");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[] {1, 1 / 0.0}, 1, 1),
        "y[1]",
        "finite");
    assertRefused(
        IllegalArgumentException.class,
        () -> faulty(new double[3], 1, 1),
        "y has 3 values",
        "plate i has size 2");
    assertRefused(IllegalArgumentException.class, () -> faulty(null, 1, 1), "y is null");
  }

  @Test
  void badQueriesAreExplained() {
    var posterior = new ReadingsSampler(readings).run(likelihoodWeighting().samples(1000));
    assertRefused(IllegalStateException.class, () -> posterior.quantile(MU, 0.5), "keepDraws()");
    assertRefused(
        IllegalArgumentException.class, () -> posterior.mean(Y.at(3)), "y[3] does not exist");
    assertRefused(IllegalArgumentException.class, () -> posterior.mean("y"), "y[0]");
    assertRefused(
        IllegalArgumentException.class, () -> wet.given("sky", "foggy"), "CLEAR, CLOUDY, STORMY");
    assertRefused(IllegalArgumentException.class, () -> wet.given("causes", "1.5"), "integer");
    assertRefused(
        IllegalArgumentException.class, () -> forward().samples(0), "samples must be positive");
    assertRefused(
        InferenceException.class,
        () -> wet.run(importance().samples(1L << 40).keepDraws()),
        "memory");
    assertThat(posterior.mean(" Y[1] ")).isEqualTo(3);
    assertThat(wet.given(" SKY", "stormy ").run().probability("Rain", "TRUE")).isEqualTo(1);
  }

  @Test
  void anInterruptEndsAnEndlessRunAndItsThreads() {
    Thread.currentThread().interrupt();
    assertThrows(
        CancellationException.class,
        () -> wet.run(likelihoodWeighting().samples(Long.MAX_VALUE).threads(3)));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList())
        .doesNotContain("fermiac-sampler");
  }
}
