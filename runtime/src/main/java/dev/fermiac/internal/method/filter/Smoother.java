package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.posterior.Draws;
import dev.fermiac.internal.posterior.Summary;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Smooths a whole series in several independent passes, each of a filter and of paths drawn
 * backwards.
 */
public final class Smoother implements Engine {
  private static final int DEFAULT_PARTICLES = 2000;
  public static final int DEFAULT_PASSES = 10;
  private static final int MOST_DEFAULT_DRAWS = 1000;
  private static final int FEWEST_DEFAULT_DRAWS = 100;

  /** By default, a long series gets only as many paths as give a pass this many values. */
  private static final int VALUES_IN_A_PASS = 1_000_000;

  /**
   * The least variety among one pass's paths and its step, and its filter's evidence and first
   * depletion.
   */
  record Pass(double variety, int narrowest, double logEvidence, long depletedAt) {}

  private final Timeline timeline;
  private final Program program;
  private final Settings settings;
  private final long seed;

  public Smoother(Timeline timeline, Program program, Settings given) {
    this.timeline = timeline;
    this.program = program;
    settings = given.copy();
    settings.smoothing = true;
    settings.particles = given.particles > 0 ? given.particles : DEFAULT_PARTICLES;
    int affordable =
        Math.max(FEWEST_DEFAULT_DRAWS, VALUES_IN_A_PASS / Math.max(1, program.layout().slots()));
    settings.draws =
        given.draws > 0
            ? given.draws
            : Math.min(settings.particles, Math.min(affordable, MOST_DEFAULT_DRAWS));
    seed = given.seedOrRandom();
  }

  @Override
  public Summary run(Evidence evidence) {
    long started = System.nanoTime();
    Node unknown = Timeline.unknownStatic(evidence);
    if (unknown != null) {
      throw new InferenceException(
          "particleSmoother() cannot learn "
              + unknown.name()
              + ", which exists only once. Give it a value, or use particleMcmc() or nuts()");
    }
    Draws all = new Draws(evidence);
    boolean open = settings.timeLimit != null && settings.passes == 0;
    int wanted =
        settings.passes > 0
            ? settings.passes
            : open ? (int) Math.max(2, all.limit() / 4 / settings.draws) : DEFAULT_PASSES;
    all.requireRoom(((long) wanted + Math.min(settings.threads, wanted)) * settings.draws);
    Terms terms = new Terms(program, evidence);
    settings.meter.begin("passes", open ? 0 : wanted);
    int threads = Math.min(settings.threads, wanted);
    FilterHistory[] histories = new FilterHistory[threads];
    Arrays.setAll(histories, k -> new FilterHistory(timeline, evidence, settings, threads));
    List<Pass> passes = new ArrayList<>();
    while (passes.size() < 2
        || (passes.size() < wanted && System.nanoTime() - started < settings.timeLimitNanos())) {
      int done = passes.size();
      Pass[] round = new Pass[Math.min(threads, wanted - done)];
      Draws[] paths = new Draws[round.length];
      Arrays.setAll(paths, k -> new Draws(evidence));
      settings
          .team()
          .forEach(
              round.length,
              k -> round[k] = pass(histories[k], terms, new Rng(seed, done + k), paths[k]));
      settings.meter.add(round.length);
      all.reserve(open ? 0 : (long) wanted * settings.draws);
      Arrays.stream(paths).forEach(each -> all.add(each, 0, settings.draws));
      passes.addAll(List.of(round));
    }
    return new SmoothedSummary(
        all,
        passes,
        program.layout(),
        histories[0].filter.rareMove,
        seed,
        passes.size() < (open ? Math.min(wanted, DEFAULT_PASSES) : wanted));
  }

  private Pass pass(FilterHistory history, Terms terms, Rng rng, Draws draws) {
    ParticleCloud last = history.run(rng.nextLong());
    BackwardSampler backward = new BackwardSampler(history, settings.draws, rng);
    backward.draw();

    draws.reserve(settings.draws);
    State state = new State(terms);
    for (int path = 0; path < settings.draws; path++) {
      backward.write(path, state);
      draws.add(state.values, 0);
    }
    double[] varieties =
        IntStream.range(0, history.clouds.length).mapToDouble(backward::variety).toArray();
    int narrowest =
        IntStream.range(0, varieties.length)
            .reduce((a, b) -> varieties[b] < varieties[a] ? b : a)
            .orElseThrow();
    return new Pass(varieties[narrowest], narrowest, last.logEvidence, last.depletedAt);
  }
}
