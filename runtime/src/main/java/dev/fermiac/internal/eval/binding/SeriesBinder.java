package dev.fermiac.internal.eval.binding;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Binding;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.work.Heap;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Ordering;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Unroller;
import java.util.List;
import java.util.function.ToIntFunction;

/** Joins a model with time to its data, for a series of any length. */
public final class SeriesBinder {
  private static final int BYTES_A_NODE = 500;

  private SeriesBinder() {}

  /** Returns the series that the model's own fields hold, which may have no steps. */
  public static Binding of(Graph model, Kernel generated) {
    Kernel kernel = Ordering.around(model, generated);
    Binding start = Binder.measured(Unroller.step(model, true), kernel);
    Timeline timeline =
        new Timeline(model, start, layout -> new Tabulator(layout, kernel)::tabulate);
    List<Node> observed =
        model.nodes().stream().filter(node -> node.hasData() && node.series()).toList();
    ToIntFunction<Node> length = node -> Observations.length(kernel.data(node.code()));
    int steps = observed.stream().mapToInt(length).max().orElse(0);
    Binding binding = unrolled(timeline, start.evidence(), steps);
    for (Node node : observed) {
      int own = length.applyAsInt(node);
      if (own != steps && own > 0) {
        throw new IllegalArgumentException(
            node.name() + " has " + own + " values, but another series has " + steps);
      }
      Observations.bind(binding.evidence(), node, kernel.data(node.code()));
    }
    return binding;
  }

  /** Returns a series of another length with the same evidence, none of which may be cut off. */
  public static Binding resized(Timeline timeline, Evidence old, int steps) {
    Binding binding = unrolled(timeline, old, steps);
    int kept = Math.min(old.layout().slots(), binding.program().layout().slots());
    for (int slot = kept; slot < old.layout().slots(); slot++) {
      if (old.known(slot) && old.layout().owner(slot).role() != Role.INPUT) {
        throw new IllegalArgumentException(
            steps
                + " steps would leave out "
                + old.describe(slot)
                + ". Drop the observations with prior() first");
      }
    }
    binding.evidence().copy(old, 0, 0, kept);
    return binding;
  }

  /** Returns a series with no evidence but this for the static slots. */
  public static Binding unrolled(Timeline timeline, Evidence statics, int steps) {
    if (!Heap.holds((double) steps * timeline.later.nodes().size() * BYTES_A_NODE)) {
      throw new InferenceException(
          "A series of "
              + steps
              + " steps needs more memory than this JVM has. Raise -Xmx, or take the steps one at a time with filter(...)");
    }
    Program program = timeline.series(steps);
    Evidence evidence = new Evidence(program.layout());
    evidence.copy(statics, 0, 0, timeline.staticSlots());
    if (steps > 0) {
      InputDefaults defaults = new InputDefaults(program.layout(), program.kernel());
      program.nodes().stream()
          .filter(node -> node.role() == Role.INPUT && node.step() >= 0)
          .forEach(node -> defaults.fillIfAble(evidence, node, node.step()));
    }
    return new Binding(program, evidence);
  }
}
