package dev.fermiac.internal.model;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.Unroller;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A model with time, joined to its data. It gives the programs of one step and of whole series. */
public final class Timeline {

  /**
   * The programs of the first step, which also has the static nodes' code, and of any later one.
   */
  public final Program first;

  public final Program later;
  private final Graph model;
  private final Kernel kernel;

  private final Binding start;

  /** By a node's code, its tables. */
  private final Map<Integer, Table[]> tables = new HashMap<>();

  /** Takes the binding of the first step, and a way to tabulate the nodes of any layout. */
  public Timeline(
      Graph model, Binding start, Function<Layout, Function<Node, Table[]>> tabulators) {
    this.model = model;
    this.start = start;
    kernel = start.program().kernel();
    first = tabulated(Unroller.step(model, true), tabulators);
    later = tabulated(Unroller.step(model, false), tabulators);
  }

  /** Returns the program of a whole series. */
  public Program series(int steps) {
    return program(layOut(Unroller.series(model, steps)));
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
    return measured.forGraph(
        graph,
        node ->
            node.valueRank() == 0
                ? null
                : measured
                    .graph()
                    .find(
                        node.timing() == Timing.PREVIOUS
                            ? node.subject()
                            : (node.target() == null ? node : node.target()).origin().name()));
  }

  private Program tabulated(Graph step, Function<Layout, Function<Node, Table[]>> tabulators) {
    Layout layout = layOut(step);
    Function<Node, Table[]> tabulator = tabulators.apply(layout);
    step.nodes()
        .forEach(node -> tables.computeIfAbsent(node.code(), code -> tabulator.apply(node)));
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

  /** Returns the number of slots that exist once. They come first in every layout. */
  public int staticSlots() {
    return later.nodes().stream()
        .filter(node -> node.timing() == Timing.STATIC)
        .mapToInt(later.layout()::size)
        .sum();
  }
}
