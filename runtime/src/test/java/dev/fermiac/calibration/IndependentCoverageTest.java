package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;
import static dev.fermiac.calibration.Coverage.*;
import static dev.fermiac.calibration.Question.*;

import dev.fermiac.Estimate;
import dev.fermiac.IndependentMethod;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import dev.fermiac.testing.Quiet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("slow")
@ExtendWith(Quiet.class)
class IndependentCoverageTest {
  private static final Truth POSTERIOR = Workshop.POSTERIOR.get();

  private static List<Question> fromSums(Truth truth) {
    return new ArrayList<>(
        List.of(
            chance(truth, "busy"),
            chance(truth, "helpers", 2),
            mean(truth, "helpers"),
            mean(truth, "rate"),
            sd(truth, "skill")));
  }

  private static List<Question> fromDraws(Truth truth) {
    List<Question> questions = fromSums(truth);
    questions.add(quantile(truth, "rate", 0.8));
    questions.add(cosine(truth, "skill"));
    return questions;
  }

  private static void check(Sampler<?> sampler, SamplingMethod<?> method, List<Question> asked) {
    assertCalibrated(method, sampler, MANY_SEEDS, asked);
  }

  @Test
  void forwardSamples() {
    check(
        new WorkshopSampler(),
        forward().samples(1000).keepDraws(),
        fromDraws(Workshop.PRIOR.get()));
  }

  static Stream<IndependentMethod<?>> keepingDraws() {
    return Stream.of(
        rejection().samples(500).keepDraws(),
        likelihoodWeighting().samples(1000).keepDraws(),
        importance().samples(1000).keepDraws(),
        importanceResampling().samples(2000).draws(500),
        guidedImportance().samples(1000).keepDraws(),
        likelihoodWeighting().samples(1000).collapse("busy", "helpers").keepDraws());
  }

  @ParameterizedTest
  @MethodSource
  void keepingDraws(IndependentMethod<?> method) {
    List<Question> questions = fromDraws(POSTERIOR);
    questions.add(logEvidence(POSTERIOR, "busy"));
    check(Workshop.observed(), method, questions);
  }

  static Stream<SamplingMethod<?>> keepingSums() {
    return Stream.of(
        likelihoodWeighting().samples(10_000),
        importance().samples(1000).collapse("busy", "helpers"),
        guidedImportance().samples(1000).collapse("helpers"),
        likelihoodWeighting().untilError(0.01),
        rejection().untilError(0.03));
  }

  @ParameterizedTest
  @MethodSource
  void keepingSums(SamplingMethod<?> method) {
    List<Question> questions = fromSums(POSTERIOR);
    questions.add(logEvidence(POSTERIOR, "busy"));
    check(Workshop.observed(), method, questions);
  }

  @Test
  void plainImportance() {
    check(
        new WorkshopSampler(),
        importance().plain().samples(1000).keepDraws(),
        fromDraws(Workshop.PRIOR.get()));
  }

  @Test
  void theRatioOfTwoRuns() {
    Sampler<Workshop> sampler = Workshop.observed();
    assertCalibrated(
        "estimateByRatio",
        seed -> sampler.run(likelihoodWeighting().samples(100).threads(1).seed(seed)),
        MANY_SEEDS,
        List.of(new Question("P busy", run -> ratio(sampler, run.seed()), POSTERIOR.mean("busy"))));
  }

  private static Estimate ratio(Sampler<Workshop> sampler, long seed) {
    var method = likelihoodWeighting().samples(1000).threads(1).seed(seed);
    return sampler.estimateByRatio(WorkshopSampler.BUSY, true, method);
  }

  @Test
  void predictions() {
    Sampler<Workshop> sampler = Workshop.observed();
    var method = importance().samples(500).keepDraws().threads(1);
    assertCalibrated(
        "predictive()",
        seed -> sampler.run(method.seed(seed)).predictive(),
        MANY_SEEDS,
        List.of(mean(POSTERIOR, "made"), mean(POSTERIOR, "rate")));
  }

  static Stream<SamplingMethod<?>> costly() {
    return Stream.of(annealedImportance().samples(300).temperatures(2), auto());
  }

  @ParameterizedTest
  @MethodSource
  void costly(SamplingMethod<?> method) {
    List<Question> questions = fromSums(POSTERIOR);
    questions.add(logEvidence(POSTERIOR, "busy"));
    assertCalibrated(method, Workshop.observed(), FEW_SEEDS, questions);
  }
}
