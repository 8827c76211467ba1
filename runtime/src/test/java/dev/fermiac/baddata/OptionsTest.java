package dev.fermiac.baddata;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.fermiac.Methods.annealedImportance;
import static dev.fermiac.Methods.annealing;
import static dev.fermiac.Methods.forward;
import static dev.fermiac.Methods.gibbs;
import static dev.fermiac.Methods.guidedImportance;
import static dev.fermiac.Methods.hmc;
import static dev.fermiac.Methods.importance;
import static dev.fermiac.Methods.importanceResampling;
import static dev.fermiac.Methods.likelihoodWeighting;
import static dev.fermiac.Methods.metropolis;
import static dev.fermiac.Methods.nuts;
import static dev.fermiac.Methods.particleFilter;
import static dev.fermiac.Methods.particleMcmc;
import static dev.fermiac.Methods.particleSmoother;
import static dev.fermiac.Methods.rejection;
import static dev.fermiac.Methods.reversibleJump;
import static dev.fermiac.Methods.slice;
import static dev.fermiac.Methods.tempering;
import static dev.fermiac.baddata.Verdicts.assertSane;
import static dev.fermiac.baddata.Verdicts.quickly;
import static dev.fermiac.baddata.Verdicts.refused;
import static dev.fermiac.baddata.Verdicts.refusedNull;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.fermiac.ChainMethod;
import dev.fermiac.Estimate;
import dev.fermiac.ImportanceResampling;
import dev.fermiac.IndependentMethod;
import dev.fermiac.InferenceMethod;
import dev.fermiac.Methods;
import dev.fermiac.Sampler;
import dev.fermiac.testing.Quiet;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.function.Executable;

/** Gives each option of each method its worst values. */
@ExtendWith(Quiet.class)
final class OptionsTest {
  private static final int MOST = Integer.MAX_VALUE;
  private static final Duration MOMENT = Duration.ofMillis(20);
  private static final List<IndependentMethod<?>> INDEPENDENT =
      List.of(
          forward(),
          rejection(),
          likelihoodWeighting(),
          importance(),
          importanceResampling(),
          guidedImportance(),
          annealedImportance());
  private static final List<ChainMethod<?>> CHAINS =
      List.of(
          gibbs(),
          slice(),
          metropolis(),
          nuts(),
          hmc(),
          tempering(),
          reversibleJump(),
          particleMcmc());

  private final Sampler<Shapes.Tide> unseen = new Shapes_TideSampler().steps(2);
  private final Sampler<Shapes.Tide> seen =
      unseen.given(Shapes_TideSampler.GAUGE, new double[] {1, 2});

  /** Options are found by reflection, so that a new one cannot be left out. */
  @TestFactory
  Stream<DynamicTest> everyOptionRefusesWhatCannotBeMeant() throws ReflectiveOperationException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Method factory : Methods.class.getMethods()) {
      if (factory.getDeclaringClass() != Methods.class) {
        continue;
      }
      Object method = factory.invoke(null);
      for (Method option : method.getClass().getMethods()) {
        if (option.getParameterCount() == 1 && option.getDeclaringClass() != Object.class) {
          for (Object value : badValues(option)) {
            String name = method + "." + option.getName() + "(" + value + ")";
            Executable call =
                () -> {
                  try {
                    option.invoke(method, value);
                  } catch (InvocationTargetException e) {
                    throw e.getCause();
                  }
                };
            tests.add(
                value == null
                    ? refusedNull(name, call, "\\w")
                    : refused(
                        name, call, option.getName(), value.toString().replaceFirst("\\.0$", "")));
          }
        }
      }
    }
    assertThat(tests.size()).isGreaterThan(300);
    return tests.stream();
  }

  private static List<Object> badValues(Method option) {
    Class<?> type = option.getParameterTypes()[0];
    String name = option.getName();
    if (name.equals("seed") || type == boolean.class) {
      return List.of();
    }
    if (type == int.class || type == long.class) {
      return name.equals("warmup")
          ? List.of(-1, Integer.MIN_VALUE)
          : List.of(0, -1, Integer.MIN_VALUE);
    }
    if (type == double.class) {
      return name.equals("logEnvelope")
          ? List.of(NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY)
          : List.of(NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY, -1.0);
    }
    return type == Duration.class
        ? Arrays.asList(Duration.ZERO, Duration.ofSeconds(-1), null)
        : Collections.singletonList(null);
  }

  @TestFactory
  Stream<DynamicTest> moreThanTheHeapCanKeepIsRefusedAtOnce() {
    Stream<DynamicTest> independent =
        INDEPENDENT.stream()
            .filter(m -> !(m instanceof ImportanceResampling))
            .map(
                m ->
                    refused(
                        m + " samples",
                        () -> unseen.run(m.samples(Long.MAX_VALUE).keepDraws()),
                        "memory"));
    Stream<DynamicTest> chains =
        CHAINS.stream()
            .flatMap(
                m ->
                    Stream.of(
                        refused(m + " draws", () -> seen.run(m.draws(MOST)), "draws", "memory"),
                        refused(m + " chains", () -> seen.run(m.chains(MOST)), "memory"),
                        refused(
                            m + " draws of all chains",
                            () -> seen.run(m.chains(1000).draws(1_000_000)),
                            "memory"),
                        refused(
                            m + " chains without draws",
                            () -> seen.run(m.chains(100_000_000).keepDraws(false)),
                            "chains",
                            "memory"),
                        refused(
                            m + " chains for a time",
                            () -> seen.run(m.chains(100_000_000).timeLimit(MOMENT)),
                            "memory")));
    return Stream.concat(
        Stream.concat(independent, chains),
        Stream.of(
            refused(
                "resampled draws", () -> seen.run(importanceResampling().draws(MOST)), "memory"),
            refused(
                "restarts", () -> seen.maximize(annealing().restarts(MOST)), "restarts", "memory"),
            refused(
                "filter",
                () -> seen.filter(particleFilter().particles(MOST)),
                "particles",
                "memory"),
            refused(
                "smoother",
                () -> seen.run(particleSmoother().particles(MOST)),
                "particles",
                "memory"),
            refused("paths", () -> seen.run(particleSmoother().draws(MOST)), "memory"),
            refused("passes", () -> seen.run(particleSmoother().passes(MOST)), "memory"),
            refused(
                "particleMcmc",
                () -> seen.run(particleMcmc().particles(MOST)),
                "particles",
                "memory"),
            refused("depth", () -> seen.run(nuts().maxDepth(MOST)), "maxDepth"),
            refused("rungs", () -> seen.run(tempering().rungs(MOST)), "rungs")));
  }

  @TestFactory
  Stream<DynamicTest> aTimeLimitOutranksAnyCount() {
    Stream<InferenceMethod> methods =
        Stream.of(
                INDEPENDENT.stream()
                    .<InferenceMethod>map(m -> m.samples(Long.MAX_VALUE).timeLimit(MOMENT)),
                INDEPENDENT.stream()
                    .<InferenceMethod>map(
                        m -> m.untilError(Double.MIN_VALUE).timeLimit(Duration.ofNanos(1))),
                CHAINS.stream()
                    .<InferenceMethod>map(m -> m.warmup(MOST).draws(MOST).timeLimit(MOMENT)))
            .flatMap(s -> s);
    return methods.map(
        m ->
            quickly(
                m.toString(),
                () ->
                    assertSane(
                        (m instanceof ChainMethod ? seen : unseen).run(m).estimate("level[1]"))));
  }

  @TestFactory
  Stream<DynamicTest> theLeastCountsAndTheMostThreadsGiveAnAnswer() {
    Duration ever = Duration.ofSeconds(Long.MAX_VALUE);
    Stream<InferenceMethod> methods =
        Stream.of(
                INDEPENDENT.stream()
                    .<InferenceMethod>map(m -> m.samples(1).seed(1).threads(MOST).timeLimit(ever)),
                CHAINS.stream()
                    .<InferenceMethod>map(
                        m -> m.chains(1).warmup(0).draws(4).seed(1).threads(MOST).timeLimit(ever)),
                Stream.<InferenceMethod>of(
                    particleSmoother().particles(1).draws(1).passes(2).seed(1),
                    particleSmoother().particles(50).seed(1).threads(MOST),
                    particleSmoother().particles(50).seed(1).threads(100_000_000),
                    particleMcmc().particles(1).warmup(0).draws(4).seed(1),
                    guidedImportance().tableLimit(1).samples(10).seed(1),
                    guidedImportance().tableLimit(Long.MAX_VALUE).samples(10).seed(1)))
            .flatMap(s -> s);
    return methods.map(
        m ->
            quickly(
                m.toString(),
                () -> {
                  Estimate level =
                      (m instanceof ChainMethod ? seen : unseen).run(m).estimate("level[1]");
                  assertThat(level.value()).isFinite();
                  assertThat(level.standardError()).isNotNaN();
                  assertWithMessage("%s", level)
                      .that(level.standardError() > 0 || !level.warnings().isEmpty())
                      .isTrue();
                }));
  }
}
