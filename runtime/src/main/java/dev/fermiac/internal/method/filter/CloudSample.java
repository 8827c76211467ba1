package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.ResamplingScheme;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.posterior.DrawnSummary;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Sample;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joint draws from a cloud: some for each particle, in which the collapsed and deferred values are
 * simulated.
 */
record CloudSample(ParticleCloud cloud, Draws draws, int each, long seed) implements DrawnSummary {
  private static final int FEWEST = 10_000;

  static CloudSample of(
      ParticleCloud cloud, Timeline timeline, ParticleConditionals conditionals, long seed) {
    Terms terms = new Terms(cloud.steps == 1 ? timeline.first : timeline.later, cloud.evidence);
    int[] deferred =
        IntStream.range(0, terms.count())
            .filter(
                term ->
                    terms.size(term) > 0
                        && cloud.held[terms.slot(term)] == ParticleCloud.Held.DEFERRED)
            .toArray();
    int[] sampled =
        IntStream.range(0, cloud.held.length)
            .filter(slot -> cloud.held[slot] == ParticleCloud.Held.SAMPLED)
            .toArray();
    int each =
        deferred.length + cloud.rows.size() + cloud.digits.size() == 0
            ? 1
            : (FEWEST - 1) / cloud.size + 1;
    State state = new State(terms);
    Rng rng = new Rng(seed, RandomStream.FILTER_DRAWS.key(cloud.steps));
    Draws draws = new Draws(cloud.evidence);
    draws.reserve((long) each * cloud.size);
    double[] normals = new double[cloud.rows.size()];
    int living = cloud.living(0);
    for (int draw = 0; draw < each * cloud.size; draw++) {
      int particle = cloud.weights[draw / each] > 0 ? draw / each : living;
      for (int slot : sampled) {
        state.set(slot, cloud.get(slot, particle));
      }
      for (int row = 0; row < normals.length; row++) {
        normals[row] = rng.normal();
        double value = cloud.normal.get(ParticleCloud.mean(row))[particle];
        for (int noise = 0; noise <= row; noise++) {
          value += cloud.normal.get(ParticleCloud.mean(row) + 1 + noise)[particle] * normals[noise];
        }
        state.set(cloud.rows.get(row), value);
      }
      int cell =
          cloud.digits.size() == 0 ? 0 : drawCell(cloud, conditionals.cells(cloud), particle, rng);
      for (int digit = 0; digit < cloud.digits.size(); digit++) {
        state.set(
            cloud.digits.get(digit), conditionals.state(cloud, cell, cloud.digits.get(digit)));
      }
      for (int term : deferred) {
        state.simulate(term, rng);
      }
      draws.add(state.values, cloud.logWeights[draw / each]);
    }
    return new CloudSample(cloud, draws, each, seed);
  }

  private static int drawCell(ParticleCloud cloud, int cells, int particle, Rng rng) {
    double left = rng.uniform();
    int chosen = 0;
    for (int cell = 0; cell < cells && left > 0; cell++) {
      double share = Math.exp(cloud.cells.get(cell)[particle]);
      chosen = share > 0 ? cell : chosen;
      left -= share;
    }
    return chosen;
  }

  @Override
  public Layout layout() {
    return cloud.layout;
  }

  @Override
  public double weight(int draw) {
    return cloud.weights[draw / each] / cloud.total / each;
  }

  @Override
  public double error(double[] values) {
    double mean = average(values);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, draw -> weight(draw) * (values[draw] - mean));
    return Sample.constant(values)
        ? 1 / effectiveSampleSize()
        : cloud.lineage.error(deviations, each);
  }

  @Override
  public int[] equallyWeighted() {
    int[] chosen = new int[draws.size()];
    new Resampler(
            ResamplingScheme.SYSTEMATIC,
            cloud.size,
            chosen.length,
            RandomStream.RESAMPLING.rng(seed))
        .choose(cloud, chosen);
    Arrays.setAll(chosen, k -> chosen[k] * each + k % each);
    return chosen;
  }

  @Override
  public double effectiveSampleSize() {
    return cloud.exact ? draws.size() : cloud.effectiveSize;
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }
}
