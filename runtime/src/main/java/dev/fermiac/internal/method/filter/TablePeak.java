package dev.fermiac.internal.method.filter;

import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.exact.plan.Frontier;
import dev.fermiac.internal.exact.plan.Lifetimes;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Timing;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * Foresees how large a table grows within a step, when it holds previous values beside new ones.
 */
final class TablePeak {
  private final Timeline timeline;
  private final Set<Node> barren;
  private final Map<Program, Lifetimes> lifetimesByProgram = new HashMap<>();

  TablePeak(Timeline timeline, Set<Node> barren) {
    this.timeline = timeline;
    this.barren = barren;
  }

  /** Returns the most cells at any step that observes nothing. */
  double of(Set<Node> digits, ToIntFunction<Node> states, boolean keepsPrevious) {
    double peak = 1;
    for (Program program : List.of(timeline.first, timeline.later)) {
      Layout layout = program.layout();
      Frontier frontier =
          new Frontier(lifetimesByProgram.computeIfAbsent(program, Lifetimes::ofStep));
      for (Node node : program.nodes()) {
        Node subject = StepDependencies.subject(program, node);
        boolean previous = node.timing() == Timing.PREVIOUS && program == timeline.later;
        if ((previous || node.timing() == Timing.STATIC) && digits.contains(subject)) {
          layout.slots(node).forEach(slot -> frontier.add(slot, states.applyAsInt(subject)));
        }
      }
      for (Node node : NodeOrder.ofModel(program)) {
        int own = states.applyAsInt(node.origin());
        boolean digit = node.timing() != Timing.STATIC && digits.contains(node.origin());
        boolean optional = own > 0 && barren.contains(node.origin());
        for (int element = 0; element < layout.elements(node); element++) {
          double cells = own * frontier.cells();
          if (digit || (optional && cells <= Collapser.FEW_CELLS)) {
            frontier.add(layout.slot(node, element), own);
            peak = Math.max(peak, cells);
          }
          if (!keepsPrevious) {
            frontier.release(Lifetimes.time(node, element));
          }
        }
      }
    }
    return peak;
  }
}
