package dev.fermiac.internal.method.sampling;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.math.OffspringCounts;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.EquallyWeightedSample;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.internal.posterior.tally.Estimates;
import dev.fermiac.spi.family.Rng;
import java.io.Serializable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Sampling-importance-resampling. The first pass finds the total weight, and a second draws the
 * same samples again to choose among them, so memory does not grow with their number.
 */
public final class ResamplingEngine implements Engine, EquallyWeightedSample {
  public static final int DEFAULT_DRAWS = 4_000;

  private final SamplingEngine sampling;
  private final ResamplingScheme scheme;
  private final long nanosPerPass;
  private final int size;
  private final Draws draws;
  private final Rng rng = RandomStream.unseeded();
  private final OffspringCounts selection;
  private final Consumer<Draws> counter = this::countWhole;
  private final Consumer<Draws> chooser = this::choose;
  private final Draws last;
  private @Nullable Estimates estimates;
  private double logTotal;
  private int whole;

  /** Takes how many draws to choose, and how. */
  public ResamplingEngine(
      Program program,
      Evidence base,
      Run run,
      SamplingOptions options,
      int size,
      ResamplingScheme scheme) {
    this.size = size;
    this.scheme = scheme;
    sampling =
        new SamplingEngine(
            program,
            base,
            run,
            options.withKeepDraws(false),
            new Design.Importance(/* selfNormalized= */ true),
            /* replayed= */ true);
    int passes = scheme == ResamplingScheme.RESIDUAL ? 3 : 2;
    nanosPerPass = run.timed() ? run.timeLimitNanos() / (passes + 1) : Long.MAX_VALUE;
    draws = new Draws(base);
    draws.reserve(size);
    last = new Draws(base);
    selection = new OffspringCounts(scheme, rng);
  }

  @Override
  public Summary run(Evidence evidence) {
    WeightedSummary summary = sampling.run(evidence, nanosPerPass);
    summary.keep(this);
    estimates = summary.estimates();
    logTotal = summary.tally().logTotalWeight();
    whole = 0;
    if (scheme == ResamplingScheme.RESIDUAL) {
      sampling.replay(counter);
    }
    rng.restart(summary.seed(), RandomStream.RESAMPLING.key(0));
    selection.start(size - whole);
    sampling.replay(chooser);
    while (draws.size() < size) {
      draws.add(last, 0, 1); // rounding left the last point just beyond the end
    }
    return summary;
  }

  @Override
  public Serializable serve(Evidence evidence, Serializable request) {
    return sampling.serve(evidence, request);
  }

  private double expected(Draws from, int draw) {
    return size * Math.exp(from.logWeight(draw) - logTotal);
  }

  private void countWhole(Draws chunk) {
    for (int draw = 0; draw < chunk.size(); draw++) {
      whole += OffspringCounts.whole(expected(chunk, draw));
    }
  }

  private void choose(Draws chunk) {
    for (int draw = 0; draw < chunk.size(); draw++) {
      for (int copies = selection.copies(expected(chunk, draw)); copies > 0; copies--) {
        draws.add(chunk, draw, 1);
      }
    }
    if (chunk.size() > 0) {
      last.clear();
      last.add(chunk, chunk.size() - 1, 1);
    }
  }

  @Override
  public Draws draws() {
    return draws;
  }

  /** The error has two parts: that of the weighted samples, and that of choosing among them. */
  @Override
  public double error(double[] values) {
    double mean = average(values);
    double variance = 0;
    for (int draw = 0; draw < size; draw++) {
      double expected = expected(draws, draw);
      double deviation = (values[draw] - mean) / size;
      variance += deviation * deviation * (expected + OffspringCounts.dispersion(scheme, expected));
    }
    double error = requireNonNull(estimates).errorOf(values, variance);
    return Sample.constant(values) ? Math.max(error, 1.0 / size) : error;
  }
}
