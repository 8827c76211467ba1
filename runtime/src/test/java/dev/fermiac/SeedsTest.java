package dev.fermiac;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.models.ReadingsSampler.*;
import static dev.fermiac.models.SprinklerSampler.*;

import dev.fermiac.models.Hump;
import dev.fermiac.models.HumpSampler;
import dev.fermiac.models.Readings;
import dev.fermiac.models.ReadingsSampler;
import dev.fermiac.models.Sprinkler;
import dev.fermiac.models.SprinklerSampler;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** One seed gives the same bits, however the run is carried out. */
class SeedsTest {
  private final Sampler<Sprinkler> wet = new SprinklerSampler().given(WET, true);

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
}
