package dev.fermiac.internal.posterior.predict;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.posterior.DrawnSummary;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import java.util.List;

/**
 * Answers from draws that were made one for each of a fit's, and so share its weights and its
 * warnings.
 */
record PredictiveSummary(Summary fit, Sample source, Draws draws, Layout layout)
    implements DrawnSummary {

  @Override
  public double effectiveSampleSize() {
    return Math.min(draws.size(), fit.effectiveSampleSize());
  }

  @Override
  public long seed() {
    return fit.seed();
  }

  @Override
  public List<Warning> warnings() {
    return fit.warnings();
  }

  @Override
  public double weight(int draw) {
    return source.weight(draw);
  }

  @Override
  public double error(double[] values) {
    return source.error(values);
  }

  @Override
  public int[] equallyWeighted() {
    return source.equallyWeighted();
  }
}
