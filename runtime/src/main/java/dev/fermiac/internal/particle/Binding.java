package dev.fermiac.internal.particle;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.column.Randomness;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Ordering;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.family.Range;
import java.util.List;

/** A program, and the evidence that its data and its inputs' defaults give. */
public record Binding(Program program, Evidence evidence) {
  private static final int PILOT_ATTEMPTS = 100;

  /** Joins a graph to a kernel's data, and reports what is wrong with those. */
  public static Binding of(Graph graph, Kernel generated) {
    Kernel kernel = Ordering.around(graph, generated);
    Layout layout = new Layout(graph, plateSizes(graph, kernel));
    for (Node node : graph.nodes()) {
      if (node.valueRank() > 0 && node.role().valued() && layout.elements(node) > 0) {
        layout = layout.withValueShape(node, measure(bind(layout, kernel), node));
      }
    }
    return bind(layout, kernel);
  }

  private static int[] plateSizes(Graph graph, Kernel kernel) {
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
    for (Node node : nodes) {
      if (node.hasData() && (node.valueRank() == 0 || layout.size(node) > 0)) {
        Observations.bind(evidence, node, kernel.data(node.id()));
      } else if (node.role() == Role.INPUT) {
        bindDefaults(evidence, kernel, node);
      }
    }
    Tabulator tabulator = new Tabulator(layout, kernel);
    Table[][] tables = nodes.stream().map(tabulator::tabulate).toArray(Table[][]::new);
    return new Binding(new Program(layout, kernel, tables), evidence);
  }

  private static void bindDefaults(Evidence evidence, Kernel kernel, Node input) {
    Layout layout = evidence.layout();
    Block block = new Block(layout, 1);
    Evaluator evaluator = new Evaluator(kernel, block, new Randomness());
    block.start(1);
    for (int element = 0; element < layout.elements(input); element++) {
      try {
        evaluator.value(input, element);
      } catch (RuntimeException e) {
        throw new IllegalArgumentException(layout.name(input, element) + ": " + Sweep.reason(e), e);
      }
      int slot = layout.offset(input) + element;
      evidence.observe(slot, block.get(slot, 0));
    }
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
