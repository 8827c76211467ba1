package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.Plan;
import dev.fermiac.internal.method.mcmc.update.ChainStatistics;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.mixing.BatchMeans;
import dev.fermiac.internal.work.ProgressMeter;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One chain: its sweeps, and what it keeps of them. */
final class Chain {

  final BatchMeans batches;
  final @Nullable Draws draws;

  /** By slot, a number's first kept value, from which its moments are measured. */
  final double[] centres;

  final Walker walker;
  private final Transition transition;
  private final ChainStatistics statistics;
  private final Runnable sweep;
  private final Runnable[] completion;
  private final int[] sampled;
  private final int thin;

  private long kept;

  /** Takes the number of draws to come, or 0 if it is not known. */
  Chain(
      Walker walker,
      Transition transition,
      Plan plan,
      ChainOptions options,
      ProgressMeter meter,
      long planned) {
    this.walker = walker;
    this.transition = transition;
    statistics = walker.statistics;
    thin = options.thin();
    sweep =
        meter == ProgressMeter.SILENT
            ? transition
            : () -> {
              transition.run();
              meter.add(1);
            };
    completion = plan.completion(walker);
    Evidence evidence = walker.terms.evidence;
    sampled =
        IntStream.range(0, evidence.layout().slots())
            .filter(slot -> !evidence.known(slot) && !plan.exact.get(slot))
            .toArray();
    centres = new double[evidence.layout().slots()];
    batches = new BatchMeans(statistics.count(), planned);
    draws = options.keepDraws() ? new Draws(evidence) : null;
    if (draws != null) {
      draws.requireRoom(2 * planned * options.chains());
      draws.reserve(planned);
    }
  }

  ChainResult result() {
    return new ChainResult(batches, draws, centres, walker, transition);
  }

  /** Warms up if it has not, and goes on until it has so many draws. */
  ChainResult runTo(int warmup, long total) {
    warmUp(kept == 0 ? warmup : 0);
    sample(total - kept);
    return result();
  }

  void warmUp(long count) {
    walker.adapting = true;
    for (long k = 0; k < count; k++) {
      sweep.run();
    }
    walker.adapting = false;
  }

  void sample(long count) {
    for (long k = 0; k < count; k++) {
      for (int skipped = 0; skipped < thin; skipped++) {
        sweep.run();
      }
      keep();
    }
  }

  private void keep() {
    for (Runnable step : completion) {
      step.run();
    }
    double[] values = walker.state.values;
    if (kept++ == 0) {
      Arrays.setAll(centres, slot -> Double.isFinite(values[slot]) ? values[slot] : 0);
    }
    for (int slot : sampled) {
      statistics.put(walker.row, slot, values[slot], centres[slot]);
    }
    batches.add(walker.row);
    if (draws != null) {
      draws.add(values, 0);
    }
  }
}
