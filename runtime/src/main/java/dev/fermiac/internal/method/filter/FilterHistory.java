package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.internal.work.Team;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Rng;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A filter's run over a whole series, with the cloud of every step. */
public final class FilterHistory {
  /** The values along one path through the clouds. */
  interface Path {
    double value(int step, int slot);
  }

  final ParticleFilter filter;
  final ParticleCloud[] clouds;
  private final ParticleCloud start;
  private final Layout series;
  private final int[] ancestry;

  /** The slots of the series that no cloud has a value for. */
  private final BitSet simulated = new BitSet();

  /**
   * By step and by a slot of that step's cloud, the slot of the series where it is a variable's, or
   * -1.
   */
  private final int[][] targets;

  /** Takes how many histories there may be at once. */
  public FilterHistory(
      Timeline timeline, Evidence evidence, FilterOptions options, int concurrent) {
    filter = new ParticleFilter(timeline, evidence, options, new Team(1, null));
    series = evidence.layout();
    Layout layout = filter.stepLayout.layout;
    int steps = series.graph().steps();
    long sampled =
        IntStream.range(0, layout.slots())
            .filter(slot -> layout.owner(slot).role() != Role.INPUT)
            .count();
    long rows =
        IntStream.range(0, layout.slots())
            .filter(
                slot ->
                    filter.collapse.normal.contains(
                        StepDependencies.subject(timeline.later, layout.owner(slot))))
            .count();
    ParticleCloud.requireRoom(
        filter.size, (sampled + 3 + rows * (rows + 1) / 2) * steps * concurrent / 2);
    start = filter.cloud();
    clouds =
        Stream.generate(
                () -> {
                  Interrupts.check();
                  return filter.cloud();
                })
            .limit(steps)
            .toArray(ParticleCloud[]::new);
    ancestry = new int[steps];
    targets = new int[steps][layout.slots()];
    for (int step = 0; step < steps; step++) {
      for (int slot = 0; slot < layout.slots(); slot++) {
        Node node = layout.owner(slot);
        boolean variable = node.role() == Role.VARIABLE && node.timing() == Timing.STEPPED;
        targets[step][slot] =
            variable
                ? series.offset(series.graph().copies(node.origin()).get(step))
                    + slot
                    - layout.offset(node)
                : -1;
      }
    }
  }

  /** Filters the series, and returns the last cloud. */
  ParticleCloud run(long seed) {
    ParticleCloud from = start;
    for (ParticleCloud to : clouds) {
      Interrupts.check();
      filter.advance(from, to, null, true, seed);
      from = to;
    }
    return from;
  }

  /** Filters the series, and returns the log of its unbiased estimate of the evidence. */
  public double logEvidence(long seed) {
    return run(seed).logEvidence;
  }

  /** Returns the variance of the latest {@link #logEvidence}. */
  public double evidenceVariance() {
    return clouds[clouds.length - 1].evidenceVariance;
  }

  /**
   * Sets a state of the whole series to the ancestry of one final particle, drawn by its weight.
   */
  public void drawAncestry(State state, Rng rng) {
    ParticleCloud last = clouds[clouds.length - 1];
    double left = rng.uniform() * last.total;
    int particle = last.living(0);
    for (int p = 0; p < last.size && left > 0; p++) {
      particle = last.weights[p] > 0 ? p : particle;
      left -= last.weights[p];
    }
    for (int step = ancestry.length - 1; step >= 0; step--) {
      ancestry[step] = particle;
      particle = clouds[step].ancestors[particle];
    }
    write((step, slot) -> clouds[step].get(slot, ancestry[step]), state, rng);
  }

  /** Sets a state of the whole series to a path, and derives or simulates the rest. */
  void write(Path path, State state, Rng rng) {

    for (int step = 0; step < clouds.length; step++) {
      for (int slot = 0; slot < targets[step].length; slot++) {
        ParticleCloud.Held held = clouds[step].held[slot];
        if (targets[step][slot] >= 0 && held != ParticleCloud.Held.NOT) {
          simulated.set(targets[step][slot], held.barren());
          if (!held.barren()) {
            state.set(targets[step][slot], path.value(step, slot));
          }
        }
      }
    }
    for (int term = 0; term < state.terms.count(); term++) {
      if (state.terms.derives(term)) {
        state.derive(term);
      } else if (state.terms.latent(term) && simulated.get(state.terms.slot(term))) {
        state.simulate(term, rng);
      }
    }
  }
}
