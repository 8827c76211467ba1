package dev.fermiac.calibration;

import static dev.fermiac.Methods.*;
import static dev.fermiac.calibration.Coverage.*;
import static dev.fermiac.calibration.Question.*;

import dev.fermiac.ChainMethod;
import dev.fermiac.testing.Quiet;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
@ExtendWith(Quiet.class)
class ChainCoverageTest {
  private static final Truth WORKSHOP = Workshop.POSTERIOR.get();

  static Stream<ChainMethod<?>> methods() {
    return Stream.of(
        gibbs().draws(250),
        slice().draws(250),
        metropolis().thin(4).draws(250),
        hmc().steps(4).draws(300),
        nuts().draws(250),
        tempering().rungs(3).draws(250));
  }

  private static List<Question> fromSums() {
    return new ArrayList<>(
        List.of(chance(WORKSHOP, "busy"), mean(WORKSHOP, "rate"), sd(WORKSHOP, "skill")));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void keepingDraws(ChainMethod<?> method) {
    List<Question> questions = fromSums();
    questions.add(chance(WORKSHOP, "helpers", 2));
    questions.add(quantile(WORKSHOP, "rate", 0.8));
    questions.add(cosine(WORKSHOP, "skill"));
    questions.add(logEvidence(WORKSHOP, "busy"));
    assertCalibrated(method.warmup(100), Workshop.observed(), FEW_SEEDS, questions);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void keepingSums(ChainMethod<?> method) {
    assertCalibrated(
        method.warmup(100).keepDraws(false), Workshop.observed(), FEW_SEEDS, fromSums());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void jumps(boolean keep) {
    Sparks sparks = new Sparks(1.8);
    Truth truth = sparks.truth();
    List<Question> questions = new ArrayList<>(List.of(mean(truth, "count"), sd(truth, "count")));
    if (keep) {
      questions.add(chance(truth, "count", 2));
      questions.add(mean(truth, "heat[1]"));
      questions.add(quantile(truth, "heat[1]", 0.5));
      questions.add(logEvidence(truth, "count"));
    }
    var method = reversibleJump().chains(2).warmup(20).draws(300).keepDraws(keep);
    assertCalibrated(method, new SparksSampler(sparks), FEW_SEEDS, questions);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void particleChains(boolean keep) {
    double[] readings = {0.4, 1.3};
    Truth truth = new TideGrid(Tide.LIVELY, 0.1).withUnknownNoise(readings);
    List<Question> questions =
        new ArrayList<>(
            List.of(mean(truth, "noise"), sd(truth, "level[0]"), chance(truth, "rising[1]")));
    if (keep) {
      questions.add(logEvidence(truth, "noise"));
    }
    var method = particleMcmc().particles(16).warmup(100).thin(5).draws(250).keepDraws(keep);
    assertCalibrated(method, Tide.LIVELY.given(readings), FEW_SEEDS, questions);
  }
}
