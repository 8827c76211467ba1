package dev.fermiac.internal.particle;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.work.Heap;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Ordering;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.Unroller;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A model with time, joined to its data. It gives the programs of one step and of whole series. */
public final class Timeline {
  private static final int BYTES_A_NODE = 500;

  /**
   * The programs of the first step, which also has the static nodes' code, and of any later one.
   */
  public final Program first;

  public final Program later;
  private final Graph model;
  private final Kernel kernel;
  private final int[] plateSizes;
  private final Binding start;

  /** By a node's code, its tables. */
  private final Map<Integer, Table[]> tables = new HashMap<>();

  public Timeline(Graph model, Kernel generated) {
    this.model = model;
    kernel = Ordering.around(model, generated);
    plateSizes = Binding.plateSizes(model, kernel);
    start = Binding.measured(Unroller.step(model, true), kernel);
    first = tabulated(Unroller.step(model, true));
    later = tabulated(Unroller.step(model, false));
  }

  public static boolean timed(Graph graph) {
    return graph.nodes().stream().anyMatch(Node::series);
  }

  /** Returns a program's timeline, which something needs. */
  public static Timeline of(Program program, String user) {
    Timeline timeline = program.timeline();
    if (timeline == null) {
      throw new InferenceException(
          user
              + " needs a model with time steps, and "
              + program.layout().graph().name()
              + " has no @Previous or @Step. Other methods serve it, such as nuts() or gibbs()");
    }
    return timeline;
  }

  /** Returns a variable that exists once and is not known, or null. */
  public static @Nullable Node unknownStatic(Evidence evidence) {
    Layout layout = evidence.layout();
    return layout.graph().nodes().stream()
        .takeWhile(node -> node.timing() == Timing.STATIC)
        .filter(
            node -> node.role() == Role.VARIABLE && !layout.slots(node).allMatch(evidence::known))
        .findFirst()
        .orElse(null);
  }

  /** Array values have the shapes that they had at the first step. */
  private Layout layOut(Graph graph) {
    Layout measured = start.program().layout();
    int[][] shapes = new int[graph.nodes().size()][];
    for (Node node : graph.nodes()) {
      Node like =
          node.valueRank() == 0
              ? null
              : measured
                  .graph()
                  .find(
                      node.timing() == Timing.PREVIOUS
                          ? node.subject()
                          : (node.target() == null ? node : node.target()).origin().name());
      shapes[node.id()] =
          like == null
              ? new int[0]
              : Arrays.copyOfRange(
                  measured.shape(like), like.plateCount(), like.plateCount() + like.valueRank());
    }
    return new Layout(graph, plateSizes, shapes);
  }

  private Program tabulated(Graph step) {
    Layout layout = layOut(step);
    Tabulator tabulator = new Tabulator(layout, kernel);
    step.nodes()
        .forEach(node -> tables.computeIfAbsent(node.code(), code -> tabulator.tabulate(node)));
    return program(layout);
  }

  private Program program(Layout layout) {
    return new Program(
        layout,
        kernel,
        layout.graph().nodes().stream()
            .map(node -> requireNonNull(tables.get(node.code())))
            .toArray(Table[][]::new),
        this);
  }

  /** Returns the series that the model's own fields hold, which may have no steps. */
  public Binding withData() {
    List<Node> observed =
        model.nodes().stream().filter(node -> node.hasData() && node.series()).toList();
    int steps = observed.stream().mapToInt(this::length).max().orElse(0);
    Binding binding = unrolled(start.evidence(), steps);
    for (Node node : observed) {
      if (length(node) != steps && length(node) > 0) {
        throw new IllegalArgumentException(
            node.name() + " has " + length(node) + " values, but another series has " + steps);
      }
      Observations.bind(binding.evidence(), node, kernel.data(node.code()));
    }
    return binding;
  }

  private int length(Node observed) {
    return Observations.length(kernel.data(observed.code()));
  }

  /** Returns a series of another length with the same evidence, none of which may be cut off. */
  public Binding resized(Evidence old, int steps) {
    Binding binding = unrolled(old, steps);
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
  public Binding unrolled(Evidence statics, int steps) {
    if (!Heap.holds((double) steps * later.nodes().size() * BYTES_A_NODE)) {
      throw new InferenceException(
          "A series of "
              + steps
              + " steps needs more memory than this JVM has. Raise -Xmx, or take the steps one at a time with filter(...)");
    }
    Program program = program(layOut(Unroller.series(model, steps)));
    Evidence evidence = new Evidence(program.layout());
    evidence.copy(statics, 0, 0, staticSlots());
    if (steps > 0) {
      Defaults defaults = new Defaults(program.layout(), kernel);
      program.nodes().stream()
          .filter(node -> node.role() == Role.INPUT && node.step() >= 0)
          .forEach(node -> defaults.fillIfAble(evidence, node, node.step()));
    }
    return new Binding(program, evidence);
  }

  /** Returns the number of slots that exist once. They come first in every layout. */
  public int staticSlots() {
    return later.nodes().stream()
        .filter(node -> node.timing() == Timing.STATIC)
        .mapToInt(later.layout()::size)
        .sum();
  }
}
