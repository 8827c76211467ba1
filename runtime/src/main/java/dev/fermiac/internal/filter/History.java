package dev.fermiac.internal.filter;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Timeline;
import dev.fermiac.internal.state.State;
import dev.fermiac.internal.work.Interrupts;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Rng;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A filter's run over a whole series, with the cloud of every step. */
final class History {
  /** The values along one path through the clouds. */
  interface Path {
    double value(int step, int slot);
  }

  final Stepper stepper;
  final Cloud[] clouds;
  private final Cloud start;
  private final Layout series;

  /** The slots of the series that no cloud has a value for. */
  private final BitSet simulated = new BitSet();

  /**
   * By step and by a slot of that step's cloud, the slot of the series where it is a variable's, or
   * -1.
   */
  private final int[][] targets;

  /** Takes how many histories there may be at once. */
  History(Timeline timeline, Evidence evidence, Settings settings, int concurrent) {
    Settings own = settings.copy();
    own.threads = 1;
    stepper = new Stepper(timeline, evidence, own);
    series = evidence.layout();
    Layout layout = stepper.wiring.layout;
    int steps = series.graph().steps();
    long sampled =
        IntStream.range(0, layout.slots())
            .filter(slot -> layout.owner(slot).role() != Role.INPUT)
            .count();
    long rows =
        IntStream.range(0, layout.slots())
            .filter(
                slot ->
                    stepper.collapse.normal.contains(
                        Structure.subject(timeline.later, layout.owner(slot))))
            .count();
    Cloud.requireRoom(stepper.size, (sampled + 3 + rows * (rows + 1) / 2) * steps * concurrent / 2);
    start = stepper.cloud();
    clouds =
        Stream.generate(
                () -> {
                  Interrupts.check();
                  return stepper.cloud();
                })
            .limit(steps)
            .toArray(Cloud[]::new);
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
  Cloud run(long seed) {
    Cloud from = start;
    for (Cloud to : clouds) {
      Interrupts.check();
      stepper.advance(from, to, null, true, seed);
      from = to;
    }
    return from;
  }

  /** Sets a state of the whole series to a path, and derives or simulates the rest. */
  void write(Path path, State state, Rng rng) {

    for (int step = 0; step < clouds.length; step++) {
      for (int slot = 0; slot < targets[step].length; slot++) {
        Cloud.Held held = clouds[step].held[slot];
        if (targets[step][slot] >= 0 && held != Cloud.Held.NOT) {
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
