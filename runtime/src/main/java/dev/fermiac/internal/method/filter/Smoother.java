package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Run;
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
  private final Run run;
  private final SmootherOptions options;
  private final int pathsInAPass;

  public Smoother(Timeline timeline, Program program, Run run, SmootherOptions options) {
    this.timeline = timeline;
    this.program = program;
    this.run = run;
    this.options = options;
    int affordable =
        Math.max(FEWEST_DEFAULT_DRAWS, VALUES_IN_A_PASS / Math.max(1, program.layout().slots()));
    pathsInAPass =
        options.draws() != null
            ? options.draws()
            : Math.min(options.filter().particles(), Math.min(affordable, MOST_DEFAULT_DRAWS));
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
    boolean open = run.timed() && options.passes() == null;
    int wanted =
        options.passes() != null
            ? options.passes()
            : open ? (int) Math.max(2, all.limit() / 4 / pathsInAPass) : DEFAULT_PASSES;
    all.requireRoom(((long) wanted + Math.min(run.threads(), wanted)) * pathsInAPass);
    Terms terms = new Terms(program, evidence);
    run.meter().begin("passes", open ? 0 : wanted);
    int threads = Math.min(run.threads(), wanted);
    FilterHistory[] histories = new FilterHistory[threads];
    Arrays.setAll(histories, k -> new FilterHistory(timeline, evidence, options.filter(), threads));
    List<Pass> passes = new ArrayList<>();
    while (passes.size() < 2
        || (passes.size() < wanted && System.nanoTime() - started < run.timeLimitNanos())) {
      int done = passes.size();
      Pass[] round = new Pass[Math.min(threads, wanted - done)];
      Draws[] paths = new Draws[round.length];
      Arrays.setAll(paths, k -> new Draws(evidence));
      run.team()
          .forEach(
              round.length,
              k -> round[k] = pass(histories[k], terms, new Rng(run.seed(), done + k), paths[k]));
      run.meter().add(round.length);
      all.reserve(open ? 0 : (long) wanted * pathsInAPass);
      Arrays.stream(paths).forEach(each -> all.add(each, 0, pathsInAPass));
      passes.addAll(List.of(round));
    }
    return new SmoothedSummary(
        all,
        passes,
        program.layout(),
        histories[0].filter.rareMove,
        run.seed(),
        passes.size() < (open ? Math.min(wanted, DEFAULT_PASSES) : wanted));
  }

  private Pass pass(FilterHistory history, Terms terms, Rng rng, Draws draws) {
    ParticleCloud last = history.run(rng.nextLong());
    BackwardSampler backward = new BackwardSampler(history, pathsInAPass, rng);
    backward.draw();

    draws.reserve(pathsInAPass);
    State state = new State(terms);
    for (int path = 0; path < pathsInAPass; path++) {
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
