package dev.fermiac.baddata;

import static com.google.common.truth.Truth.assertThat;
import static dev.fermiac.baddata.Verdicts.assertRefused;
import static dev.fermiac.baddata.Verdicts.assertSane;
import static dev.fermiac.baddata.Verdicts.quickly;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.fermiac.Sampler;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.testing.Quiet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

/** Crosses bad data with every inference method. */
@ExtendWith(Quiet.class)
final class EveryMethodTest {
  private static final List<Ways.Way> WAYS = Ways.all();

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Fault(
      String name, Consumer<Rows> spoil, UnaryOperator<Sampler<?>> give, String... parts) {
    String answer(Ways.Way way) {
      Rows rows = new Rows();
      spoil.accept(rows);
      return way.infer().apply(give.apply(way.bind().apply(rows)));
    }
  }

  private static Fault field(String name, Consumer<Rows> spoil, String... parts) {
    return new Fault(name, spoil, sampler -> sampler, parts);
  }

  private static Fault given(String name, double value, String... parts) {
    return new Fault("given " + name + " = " + value, rows -> {}, s -> s.given(name, value), parts);
  }

  private static Stream<DynamicTest> cross(
      Stream<Fault> faults, BiConsumer<Fault, Ways.Way> check) {
    return faults.flatMap(
        fault ->
            WAYS.stream()
                .map(
                    way ->
                        quickly(fault.name + ", " + way.name(), () -> check.accept(fault, way))));
  }

  @TestFactory
  Stream<DynamicTest> goodDataAreAnswered() {
    return cross(Stream.of(field("good", r -> {})), (fault, way) -> assertSane(fault.answer(way)));
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> malformedDataAreNamed() {
    return cross(
        Stream.of(
            field("NaN y", r -> r.y[1] = NaN, "y[1] is NaN"),
            field("infinite y", r -> r.y[1] = NEGATIVE_INFINITY, "y[1]: ", "finite"),
            field("long y", r -> r.y = new double[3], " values, but"),
            field("short y", r -> r.y = new double[1], "y has 1 "),
            field("negative plate", r -> r.groups = -1, "ward", "-1"),
            field("plate past the limit", r -> r.groups = Integer.MAX_VALUE, "mu", "values"),
            field("plate past the heap", r -> r.groups = 500_000_000, "mu", "memory"),
            field("empty plate that is indexed", r -> r.groups = 0, "y[0]", "out of bounds"),
            field("NaN predictor", r -> r.x[1] = NaN, "y[1]", "mean", "NaN"),
            field(
                "infinite predictor", r -> r.x[1] = POSITIVE_INFINITY, "y[1]", "mean", "Infinity"),
            field("short predictor", r -> r.x = new double[1], "y[1]", "out of bounds"),
            field("null predictor", r -> r.x = null, "y[0]", "is null"),
            field("NaN sd", r -> r.noise[1] = NaN, "y[1]", "sd", "NaN"),
            field("zero sd", r -> r.noise[1] = 0, "y[1]", "sd", "was 0"),
            field("negative sd", r -> r.noise[1] = -2, "y[1]", "sd", "-2"),
            field("infinite sd", r -> r.noise[1] = POSITIVE_INFINITY, "y[1]", "sd", "Infinity"),
            field("index too large", r -> r.group[1] = 2, "y[1]", "out of bounds"),
            field("negative index", r -> r.group[1] = -1, "y[1]", "out of bounds"),
            field("null indices", r -> r.group = null, "y[0]", "is null"),
            field("negative trials", r -> r.trials[1] = -3, "hits[1]", "trials", "-3"),
            given("spread", -1, "y[0]", "sd", "-1"),
            given("dose", NaN, "dose", "NaN")),
        (fault, way) -> assertRefused(() -> fault.answer(way), way.spelled(fault.parts)));
  }

  @TestFactory
  Stream<DynamicTest> valuesOutsideTheirSupportAreNamed() {
    return cross(
        Stream.of(
            field("negative count", r -> r.hits[1] = -1, "hits", "= -1"),
            field("more hits than trials", r -> r.hits[1] = 3, "hits", "= 3"),
            field("negative delay", r -> r.delay[1] = -0.5, "delay", "= -0.5"),
            given("die", 7, "die = 7"),
            given("die", Integer.MIN_VALUE, "die = -2147483648")),
        (fault, way) -> {
          var error = assertThrows(InferenceException.class, () -> fault.answer(way));
          Verdicts.assertClear(error, fault.parts);
          assertThat(error).hasMessageThat().doesNotContain("starting");
        });
  }

  @TestFactory
  @Tag("slow")
  Stream<DynamicTest> extremeDataGiveNumbersOrAnError() {
    return cross(
        Stream.of(
            field("huge y", r -> r.y[1] = 1e300),
            field("huge predictor", r -> r.x[1] = 1e300),
            field("tiny sd", r -> r.noise[1] = 1e-300),
            field("least sd", r -> r.noise[1] = Double.MIN_VALUE),
            field("huge sd", r -> r.noise[1] = 1e300),
            field("huge delay", r -> r.delay[1] = 1e300),
            field("most trials", r -> r.trials[1] = r.hits[1] = Integer.MAX_VALUE),
            field("null y", r -> r.y = null),
            field("no rows", Rows::empty)),
        (fault, way) -> {
          String answer;
          try {
            answer = fault.answer(way);
          } catch (RuntimeException e) {
            Verdicts.assertClear(e);
            assertThat(e).hasMessageThat().doesNotContainMatch("factor \\d");
            return;
          }
          assertSane(answer);
        });
  }

  /** Rounding makes all states look alike, so that an answer would be the prior's. */
  @TestFactory
  Stream<DynamicTest> aCodeForMissingIsNeverAnsweredInSilence() {
    return cross(
        Stream.of(field("fill value", r -> r.y[1] = 9.97e36)),
        (fault, way) -> {
          String answer;
          try {
            answer = fault.answer(way);
          } catch (InferenceException e) {
            assertThat(e).hasMessageThat().containsMatch("9.97E36|acceptance rate");
            return;
          }
          assertThat(answer).containsMatch("FEW_EFFECTIVE_SAMPLES|NOT_MIXED|DEPLETED|CANNOT_MOVE");
        });
  }

  @TestFactory
  Stream<DynamicTest> arraysChangedAfterBindingChangeNothingOrAreRefused() {
    return WAYS.stream()
        .map(
            way ->
                quickly(
                    way.name(),
                    () -> {
                      Rows rows = new Rows();
                      Sampler<?> sampler = way.bind().apply(rows);
                      rows.scribble();
                      if (way.is("opaque")) {
                        assertRefused(() -> way.infer().apply(sampler), "was changed after");
                      } else if (way.is("auto")) {
                        assertSane(way.infer().apply(sampler)); // its time limit decides its bits
                      } else {
                        assertThat(way.infer().apply(sampler)).isEqualTo(way.answer(new Rows()));
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> threadsThatShareAFreshSamplerGetTheSameAnswer() {
    return WAYS.stream()
        .filter(way -> !way.is("auto"))
        .map(
            way ->
                quickly(
                    way.name(),
                    () -> {
                      int threads = 4;
                      Sampler<?> shared = way.bind().apply(new Rows());
                      CyclicBarrier together = new CyclicBarrier(threads);
                      Callable<String> task =
                          () -> {
                            together.await();
                            return way.infer().apply(shared);
                          };
                      ExecutorService pool = Executors.newFixedThreadPool(threads);
                      try {
                        String alone = way.answer(new Rows());
                        for (Future<String> answer :
                            pool.invokeAll(Collections.nCopies(threads, task))) {
                          assertThat(answer.get()).isEqualTo(alone);
                        }
                      } finally {
                        pool.shutdownNow();
                      }
                    }));
  }
}
