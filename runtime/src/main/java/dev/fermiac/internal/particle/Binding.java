package dev.fermiac.internal.particle;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Ordering;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Range;
import java.util.List;

/** A program, and the evidence that its data and its inputs' defaults give. */
public record Binding(Program program, Evidence evidence) {
  private static final int PILOT_ATTEMPTS = 100;

  /** Joins a graph to a kernel's data, and reports what is wrong with those. */
  public static Binding of(Graph graph, Kernel generated) {
    return measured(graph, Ordering.around(graph, generated));
  }

  static Binding measured(Graph graph, Kernel kernel) {
    Layout layout = new Layout(graph, plateSizes(graph, kernel));
    for (Node node : graph.nodes()) {
      if (node.valueRank() > 0
          && node.role().valued()
          && !node.hidden()
          && layout.elements(node) > 0) {
        layout = layout.withValueShape(node, measure(bind(layout, kernel), node));
      }
    }
    return bind(layout, kernel);
  }

  static int[] plateSizes(Graph graph, Kernel kernel) {
    int[] sizes = new int[graph.plates().size()];
    for (int plate = 0; plate < sizes.length; plate++) {
      String name = "Plate " + graph.plates().get(plate);
      try {
        sizes[plate] = kernel.size(plate);
      } catch (RuntimeException e) {
        throw new IllegalArgumentException(name + ": " + Sweep.reason(e), e);
      }
      Range.NON_NEGATIVE.require(name + ":", "its size", sizes[plate]);
    }
    return sizes;
  }

  private static Binding bind(Layout layout, Kernel kernel) {
    Evidence evidence = new Evidence(layout);
    List<Node> nodes = layout.graph().nodes();
    Defaults defaults = new Defaults(layout, kernel);
    for (Node node : nodes) {
      boolean sized = node.valueRank() == 0 || layout.size(node) > 0;
      if (node.hasData() && node.timing() == Timing.STATIC && sized) {
        Observations.bind(evidence, node, kernel.data(node.code()));
      } else if (node.role() == Role.INPUT && node.timing() == Timing.STATIC) {
        defaults.fill(evidence, node, 0);
      } else if (node.role() == Role.INPUT) {
        defaults.fillIfAble(evidence, node, 0);
      }
    }
    Tabulator tabulator = new Tabulator(layout, kernel);
    Table[][] tables = nodes.stream().map(tabulator::tabulate).toArray(Table[][]::new);
    return new Binding(new Program(layout, kernel, tables, null), evidence);
  }

  /** Finds how long an array value is, by drawing its ancestors once and calling it. */
  private static int[] measure(Binding partial, Node array) {
    Sweep pilot =
        new Sweep(
            partial.program, partial.evidence, 1, Order.ancestors(partial.program, array), false);
    pilot.prepare(partial.evidence);
    for (int attempt = 1; ; attempt++) {
      try {
        return pilot.measure(attempt, array);
      } catch (InferenceException e) {
        if (attempt == PILOT_ATTEMPTS) {
          throw e;
        }
      }
    }
  }
}
