package dev.fermiac.internal.method.sampling;

import dev.fermiac.internal.math.OffspringCounts;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.tally.Estimates;
import dev.fermiac.internal.posterior.tally.Tally;
import java.util.Arrays;

/** All the draws of a weighted run. */
final class WeightedSample implements Sample {
  private final Draws draws;
  private final Tally tally;
  private final Estimates estimates;
  private final long seed;
  private final boolean plain;

  WeightedSample(Draws draws, WeightedSummary run, boolean plain) {
    this.draws = draws;
    this.plain = plain;
    tally = run.tally();
    estimates = run.estimates();
    seed = run.seed();
  }

  @Override
  public Draws draws() {
    return draws;
  }

  @Override
  public double weight(int draw) {
    return Math.exp(
        draws.logWeight(draw)
            - (plain ? Math.log((double) tally.samples()) : tally.logTotalWeight()));
  }

  @Override
  public double error(double[] values) {
    double mean = average(values);
    double share = mean / (double) tally.samples();
    double variance = plain ? (double) (tally.samples() - values.length) * share * share : 0;
    for (int i = 0; i < values.length; i++) {
      double deviation = plain ? weight(i) * values[i] - share : weight(i) * (values[i] - mean);
      variance += deviation * deviation;
    }
    return estimates.errorOf(values, variance);
  }

  @Override
  public int[] equallyWeighted() {
    int size = draws.size();
    OffspringCounts selection =
        new OffspringCounts(ResamplingScheme.SYSTEMATIC, RandomStream.RESAMPLING.rng(seed));
    selection.start(size);
    int[] chosen = new int[size];
    int filled = 0;
    boolean level = tally.effectiveSampleSize() > size - 1e-6;
    for (int draw = 0; draw < size; draw++) {
      double expected = level ? 1 : size * Math.exp(draws.logWeight(draw) - tally.logTotalWeight());
      int end = draw == size - 1 ? size : filled + selection.copies(expected);
      Arrays.fill(chosen, filled, end, draw);
      filled = end;
    }
    return chosen;
  }
}
