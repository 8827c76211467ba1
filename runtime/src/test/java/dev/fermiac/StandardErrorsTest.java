package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;

import com.google.common.collect.Range;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import dev.fermiac.testing.Networks;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts how often the 95% intervals of independent samples hold the exact answer. */
class StandardErrorsTest {
  private final Sampler<Sprinkler> wet = new SprinklerSampler().given(WET, true);
  private final Readings readings = new Readings(0, new double[] {1, 3, 2});

  private static <T> List<T> overSeeds(LongFunction<T> run) {
    return LongStream.range(0, 1000).parallel().mapToObj(run).toList();
  }

  /** With 1,000 runs, a true 95% falls outside these bounds less than once in 10,000. */
  private static void assertCovers(double exact, Stream<Estimate> estimates) {
    long hits = estimates.filter(each -> Networks.inErrors(each, exact) < 1.96).count();
    assertThat(hits).isIn(Range.closed(920L, 980L));
  }

  private static void assertCovers(double exact, LongFunction<Estimate> run) {
    assertCovers(exact, overSeeds(run).stream());
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 20_000})
  @Tag("slow")
  void errorsAreCalibrated(int samples) {
    var method = likelihoodWeighting().samples(samples).threads(1);
    var finite = overSeeds(seed -> wet.run(method.seed(seed)));
    assertCovers(Sprinkler.RAIN_IF_WET, finite.stream().map(run -> run.estimate(RAIN, true)));
    assertCovers(0.04 * 0.99 / Sprinkler.WET, finite.stream().map(run -> run.estimate(CAUSES, 2)));
    var normal = new ReadingsSampler(readings);
    var real = overSeeds(seed -> normal.run(method.seed(seed)));
    assertCovers(readings.mean(2), real.stream().map(run -> run.estimate(MU)));
    assertCovers(readings.sd(2), real.stream().map(run -> run.estimateSd(MU)));
    assertCovers(readings.logEvidence(2), real.stream().map(Posterior::estimateLogEvidence));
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
}
