package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.dsl.Functions;
import dev.fermiac.internal.math.column.Loops;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.internal.posterior.DrawnSummary;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.EquallyWeightedSample;
import dev.fermiac.internal.posterior.EvidenceEstimates;
import dev.fermiac.internal.posterior.IndependentDraws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.SmallSampleErrors;
import dev.fermiac.internal.posterior.mixing.Autocorrelation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The paths of a smoother's passes, one pass after another. Errors come from the spread between
 * passes.
 */
record SmoothedSummary(
    Draws draws,
    List<Smoother.Pass> passes,
    Layout layout,
    @Nullable Warning rareMove,
    long seed,
    boolean cutShort)
    implements DrawnSummary, EquallyWeightedSample, EvidenceEstimates {
  /**
   * With fewer distinct particles than this in a pass, it is too biased for more passes to mend.
   */
  private static final double FEW_IN_A_PASS = 10;

  @Override
  public double error(double[] values) {
    int each = values.length / passes.size();
    double[] means = new double[passes.size()];
    Arrays.setAll(means, pass -> Loops.sum(values, pass * each, (pass + 1) * each) / each);
    return Sample.constant(values)
        ? 1 / effectiveSampleSize()
        : Math.max(errorOfMean(means), new IndependentDraws(draws).error(values));
  }

  private static double errorOfMean(double[] values) {
    return Math.sqrt(Autocorrelation.variance(values) / values.length)
        * SmallSampleErrors.studentFactor(values.length);
  }

  private double[] logEvidences() {
    return passes.stream().mapToDouble(Smoother.Pass::logEvidence).toArray();
  }

  @Override
  public double logEvidence() {
    return Functions.logSumExp(logEvidences()) - Math.log(passes.size());
  }

  @Override
  public double logEvidenceError() {
    double mean = logEvidence();
    return Math.max(
        errorOfMean(logEvidences()),
        errorOfMean(Arrays.stream(logEvidences()).map(each -> Math.exp(each - mean)).toArray()));
  }

  @Override
  public @Nullable Warning evidenceWarning() {
    long[] depletions =
        passes.stream()
            .mapToLong(Smoother.Pass::depletedAt)
            .filter(step -> step >= 0)
            .sorted()
            .toArray();
    if (2 * depletions.length >= passes.size()) {
      return FilterSummary.depletedBefore(depletions[depletions.length / 2]);
    }
    return Autocorrelation.variance(logEvidences()) > 1
        ? new Warning(
            Warning.Kind.HEAVY_TAILED_WEIGHTS,
            "The passes disagree so much about the evidence that its error may be too small. Use more particles.")
        : null;
  }

  @Override
  public double effectiveSampleSize() {
    return passes.stream().mapToDouble(Smoother.Pass::variety).sum();
  }

  @Override
  public List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>(Stream.ofNullable(rareMove).toList());
    if (effectiveSampleSize() < FEW_IN_A_PASS * passes.size()) {
      warnings.add(
          Warnings.of(
              Warning.Kind.DEPLETED_FILTER,
              "Near step %d a pass's paths go through only %.1f distinct particles, so the estimates there may be far off. Use more particles, or nuts().",
              passes.get(0).narrowest(),
              effectiveSampleSize() / passes.size()));
    }
    if (cutShort) {
      warnings.add(
          new Warning(
              Warning.Kind.STOPPED_EARLY,
              "The time limit left only " + passes.size() + " passes. Allow more time."));
    }
    return warnings;
  }
}
