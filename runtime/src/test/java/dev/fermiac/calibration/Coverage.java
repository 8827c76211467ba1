package dev.fermiac.calibration;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.fermiac.Estimate;
import dev.fermiac.Posterior;
import dev.fermiac.Sampler;
import dev.fermiac.SamplingMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;

/**
 * How often one estimator's 95% interval held the exact answer, among the seeds at which it gave no
 * warning. It must be from 92% to 98%.
 *
 * <p>A true 95% leaves that band once in 600 times with 500 seeds, which is too often for some 200
 * estimators. So a case outside it is judged on four times the seeds, the first ones included. Then
 * even a true 94% fails once in 7,000 times, and a true 90% passes once in 13.
 */
record Coverage(String name, int seeds, int trusted, int covered) {
  static final int MANY_SEEDS = 1000;

  /** For a method whose shortest useful run takes several milliseconds. */
  static final int FEW_SEEDS = 500;

  private static final double LEAST = 0.92;
  private static final double MOST = 0.98;
  private static final int FEWEST_TRUSTED = 400;

  static void assertCalibrated(
      SamplingMethod<?> method, Sampler<?> sampler, int seeds, List<Question> questions) {
    assertCalibrated(
        method.toString(), seed -> sampler.run(method.threads(1).seed(seed)), seeds, questions);
  }

  /** Wants enough runs without a warning too, or an estimator that always warns would pass. */
  static void assertCalibrated(
      String method, LongFunction<Posterior<?>> run, int seeds, List<Question> questions) {
    assertAll(method, run, ask(run, 0, seeds, questions), questions, Coverage::calibrated);
  }

  /**
   * For a problem so hard that nearly every run may warn. As few as one in 1,000 may not, so the
   * seeds are doubled until one has been seen, up to 32 times as many.
   */
  static void assertCalibratedOrWarned(
      String method, LongFunction<Posterior<?>> run, int seeds, List<Question> questions) {
    List<List<Estimate>> rows = new ArrayList<>(ask(run, 0, seeds, questions));
    while (rows.size() < 32 * seeds
        && of(rows, questions).stream().anyMatch(each -> each.trusted == 0)) {
      rows.addAll(ask(run, rows.size(), 2L * rows.size(), questions));
    }
    assertAll(method, run, rows, questions, each -> each.calibrated() || each.mostlyWarned());
  }

  private static void assertAll(
      String method,
      LongFunction<Posterior<?>> run,
      List<List<Estimate>> first,
      List<Question> questions,
      Predicate<Coverage> good) {
    List<List<Estimate>> rows = new ArrayList<>(first);
    if (!of(rows, questions).stream().allMatch(good)) {
      rows.addAll(ask(run, first.size(), 4L * first.size(), questions));
    }
    List<Coverage> all = of(rows, questions);
    System.out.println(method + ": " + all);
    assertWithMessage("miscalibrated in %s", method)
        .that(all.stream().filter(good.negate()).toList())
        .isEmpty();
  }

  private static List<List<Estimate>> ask(
      LongFunction<Posterior<?>> run, long firstSeed, long end, List<Question> questions) {
    return LongStream.range(firstSeed, end)
        .parallel()
        .mapToObj(run)
        .map(posterior -> questions.stream().map(each -> each.ask().apply(posterior)).toList())
        .toList();
  }

  private static List<Coverage> of(List<List<Estimate>> rows, List<Question> questions) {
    return IntStream.range(0, questions.size())
        .mapToObj(k -> of(rows.stream().map(row -> row.get(k)).toList(), questions.get(k)))
        .toList();
  }

  private static Coverage of(List<Estimate> estimates, Question question) {
    List<Estimate> trusted = estimates.stream().filter(each -> each.warnings().isEmpty()).toList();
    long covered =
        trusted.stream()
            .filter(
                each -> Math.abs(each.value() - question.answer()) <= 1.96 * each.standardError())
            .count();
    return new Coverage(question.name(), estimates.size(), trusted.size(), (int) covered);
  }

  private boolean calibrated() {
    return trusted >= FEWEST_TRUSTED && covered >= LEAST * trusted && covered <= MOST * trusted;
  }

  /**
   * Too few are left for the band, so they need only be consistent with 92%. The rare runs that
   * escape a warning are no fair sample, and may all miss if they are under 2% of the runs. Some
   * must escape, or an estimator that always warns would pass.
   */
  private boolean mostlyWarned() {
    return trusted > 0
        && trusted < FEWEST_TRUSTED
        && (trusted - covered <= 0.02 * seeds
            || BinomialDistribution.of(trusted, LEAST).cumulativeProbability(covered) > 0.001);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT, "%s %.1f%% of %d/%d", name, 100.0 * covered / trusted, trusted, seeds);
  }
}
