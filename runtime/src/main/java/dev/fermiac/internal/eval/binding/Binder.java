package dev.fermiac.internal.eval.binding;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.model.Binding;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Observations;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Table;
import dev.fermiac.internal.model.ValueShapes;
import dev.fermiac.spi.Graph;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Ordering;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Sizing;
import dev.fermiac.spi.Timing;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Range;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins a graph to a kernel's data: lays it out, measures its arrays and tabulates its finite
 * variables.
 */
public final class Binder {
  private static final int PILOT_ATTEMPTS = 100;
  private static final int MOST_FAILURES = 1000;
  private static final int MOST_SIZES = 10_000;

  private Binder() {}

  /** Reports what is wrong with the data, if anything is. */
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
        layout = layout.withValueShapes(node, measure(bind(layout, kernel), node));
      }
      if (node.sizesPlates()) {
        layout = withSizes(bind(layout, kernel), kernel, node);
      }
    }
    return bind(layout, kernel);
  }

  private static int[] plateSizes(Graph graph, Kernel kernel) {
    int[] sizes = new int[graph.plates().size()];
    for (int plate = 0; plate < sizes.length; plate++) {
      sizes[plate] = graph.sizeOf(plate) == null ? size(graph, kernel, plate, 0) : 0;
    }
    return sizes;
  }

  private static int size(Graph graph, Kernel kernel, int plate, int value) {
    String name = "Plate " + graph.plates().get(plate);
    int size;
    try {
      size = kernel.size(plate, value);
    } catch (RuntimeException e) {
      throw new IllegalArgumentException(name + ": " + ModelErrors.reason(e), e);
    }
    Range.NON_NEGATIVE.require(name + ":", "its size", size);
    return size;
  }

  /**
   * Makes room for the plates that follow a variable, whose bounds come from draws of its
   * ancestors.
   */
  private static Layout withSizes(Binding partial, Kernel kernel, Node variable) {
    ForwardPass pilot = pilot(partial, variable);
    DoubleSummaryStatistics bounds = new DoubleSummaryStatistics();
    for (int attempt = 1; attempt <= PILOT_ATTEMPTS; attempt++) {
      try {
        Law law =
            pilot.measure(
                attempt, variable, evaluator -> evaluator.distribution(variable, 0).law(0));
        bounds.accept(law.lower());
        bounds.accept(law.upper());
      } catch (InferenceException e) {
        if (attempt == PILOT_ATTEMPTS && bounds.getCount() == 0) {
          throw e;
        }
      }
    }
    if (!(bounds.getMax() - bounds.getMin() < MOST_SIZES)) {
      throw new IllegalArgumentException(
          variable.name()
              + " sets the size of a plate, so it must be bounded, with at most "
              + MOST_SIZES
              + " values. Use UniformInt, Binomial or Categorical, and a @LogDensity for any other shape");
    }
    Layout layout = partial.program().layout();
    Graph graph = layout.graph();
    for (int plate : graph.platesSizedBy(variable)) {
      int least = (int) bounds.getMin();
      layout =
          layout.withSizes(
              plate,
              least,
              IntStream.rangeClosed(least, (int) bounds.getMax())
                  .mapToObj(value -> size(graph, kernel, plate, value))
                  .toList());
    }
    return layout;
  }

  private static ForwardPass pilot(Binding partial, Node last) {
    Program program = partial.program();
    Evidence evidence = partial.evidence();
    ForwardPass pilot =
        new ForwardPass(program, evidence, 1, NodeOrder.ancestors(program, last), false);
    pilot.prepare(evidence);
    return pilot;
  }

  private static Binding bind(Layout layout, Kernel fixed) {
    Evidence evidence = new Evidence(layout);
    List<Node> nodes = layout.graph().nodes();
    Kernel kernel =
        layout.graph().sized()
            ? new Sizing(
                layout.graph(),
                fixed,
                layout.extents(),
                nodes.stream().mapToInt(layout::valueSize).toArray())
            : fixed;
    InputDefaults defaults = new InputDefaults(layout, kernel);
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

  /**
   * Finds how long each array value is, by drawing its ancestors and calling it. An element that
   * always fails is taken to be like the first, and fails again when it is used.
   */
  private static ValueShapes measure(Binding partial, Node array) {
    // These cannot be called before they have room, or may not exist at all.
    boolean alike = array.mayBeAbsent() || array.parents().anyMatch(parent -> parent == array);
    int[][] shapes = new int[alike ? 1 : partial.program().layout().elements(array)][];
    ForwardPass pilot = pilot(partial, array);
    for (int attempt = 1; ; attempt++) {
      try {
        if (pilot.measure(attempt, array, evaluator -> measureRest(evaluator, array, shapes))) {
          break;
        }
      } catch (InferenceException e) {
        if (attempt >= PILOT_ATTEMPTS && shapes[0] == null) {
          throw e;
        }
      }
      if (attempt >= PILOT_ATTEMPTS) {
        break;
      }
    }
    Arrays.setAll(shapes, element -> shapes[element] == null ? shapes[0] : shapes[element]);
    return ValueShapes.of(array.name(), shapes);
  }

  /** Measures the elements that have no shape yet, and returns whether all now have one. */
  private static boolean measureRest(BlockEvaluator evaluator, Node array, int[][] shapes) {
    int failures = 0;
    for (int element = 0; element < shapes.length && failures < MOST_FAILURES; element++) {
      try {
        shapes[element] =
            shapes[element] != null ? shapes[element] : evaluator.measure(array, element);
      } catch (RuntimeException e) {
        if (element == 0) {
          throw e;
        }
        failures++;
      }
    }
    return failures == 0;
  }
}
