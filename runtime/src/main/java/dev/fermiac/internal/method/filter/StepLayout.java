package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.binding.InputDefaults;
import dev.fermiac.internal.eval.block.NodeOrder;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says what each step takes from the one before and from the sampler, and which nodes it visits.
 */
public final class StepLayout {
  public final Timeline timeline;
  public final Layout layout;

  /** By slot, the slot that has its value at the next step, or -1 if none needs it. */
  final int[] next;

  /** The slots that have a next. */
  final int[] carried;

  final Node[] firstOrder;
  final Node[] laterOrder;
  private final Evidence base;
  private final int staticSlots;
  private final Node[] stepped;
  private final List<List<Node>> series = new ArrayList<>();
  private final Node[] inputs;
  private final InputDefaults defaults;

  /** The static inputs on which a static variable or factor depends. */
  private final Set<Node> frozen = new HashSet<>();

  /**
   * Takes the nodes whose values are not numbers in the particles, so that what follows them must
   * be worked out again.
   */
  StepLayout(Timeline timeline, Evidence base, Set<Node> collapsed) {
    this.timeline = timeline;
    this.base = base;
    layout = timeline.later.layout();
    staticSlots = timeline.staticSlots();
    defaults = new InputDefaults(layout, timeline.later.kernel());
    List<Node> nodes = timeline.later.nodes();
    stepped =
        nodes.stream()
            .filter(node -> node.timing() == Timing.STEPPED && node.role().valued())
            .toArray(Node[]::new);
    Arrays.stream(stepped).forEach(node -> series.add(base.layout().graph().copies(node.origin())));
    inputs =
        nodes.stream()
            .filter(node -> node.role() == Role.INPUT && node.timing() != Timing.STATIC)
            .toArray(Node[]::new);
    Set<Node> renewed = new HashSet<>();
    for (Node node : nodes) {
      boolean follows =
          node.parents()
              .anyMatch(
                  parent ->
                      parent.role() == Role.INPUT
                          || renewed.contains(parent)
                          || collapsed.contains(parent.origin()));
      if (node.timing() == Timing.STATIC
          && node.role() == Role.DERIVED
          && follows
          && !base.known(layout.offset(node))) {
        renewed.add(node);
      }
    }
    for (int id = nodes.size() - 1; id >= 0; id--) {
      Node node = nodes.get(id);
      boolean fixed =
          node.role() == Role.VARIABLE
              || node.role() == Role.FACTOR
              || (node.role() == Role.DERIVED && !renewed.contains(node));
      if (node.timing() == Timing.STATIC && (fixed || frozen.contains(node))) {
        node.parents().filter(parent -> parent.role() != Role.VARIABLE).forEach(frozen::add);
      }
    }
    firstOrder = NodeOrder.ofModel(timeline.first);
    laterOrder =
        Arrays.stream(NodeOrder.ofModel(timeline.later))
            .filter(node -> node.timing() != Timing.STATIC || renewed.contains(node))
            .toArray(Node[]::new);
    next = new int[layout.slots()];
    Arrays.setAll(
        next, slot -> slot < staticSlots && !renewed.contains(layout.owner(slot)) ? slot : -1);
    for (Node node : nodes) {
      if (node.timing() == Timing.PREVIOUS) {
        int source = layout.offset(requireNonNull(layout.graph().find(node.subject())));
        IntStream.range(0, layout.size(node))
            .forEach(k -> next[source + k] = layout.offset(node) + k);
      }
    }
    carried = IntStream.range(0, next.length).filter(slot -> next[slot] >= 0).toArray();
  }

  /** Returns a node, unless it cannot be given a value for one step. */
  Node changeable(Node node) {
    if (node.timing() == Timing.STATIC && (node.role() != Role.INPUT || frozen.contains(node))) {
      throw new IllegalArgumentException(
          node.name()
              + (node.role() == Role.INPUT
                  ? " affects a variable or a factor that exists only once"
                  : " exists only once")
              + ", so it cannot be given for one step. Give it on the sampler");
    }
    return node;
  }

  /** Returns whether the sampler's evidence for the static slots is the same as this. */
  public boolean agrees(Evidence evidence) {
    return IntStream.range(0, staticSlots)
        .filter(
            slot -> layout.owner(slot).role() != Role.INPUT || frozen.contains(layout.owner(slot)))
        .allMatch(
            slot ->
                Double.compare(evidence.value(slot), base.value(slot)) == 0
                    && evidence.imposed(slot) == base.imposed(slot));
  }

  /**
   * Writes the evidence of the step after a cloud's. Unless observing, only inputs and
   * interventions count.
   */
  void prepare(ParticleCloud from, @Nullable Evidence given, boolean observing, Evidence out) {
    out.copy(base, 0, 0, staticSlots);
    for (int slot = staticSlots; slot < next.length; slot++) {
      out.set(slot, Double.NaN, false);
    }
    for (int k = 0; k < stepped.length && from.steps < base.layout().graph().steps(); k++) {
      out.copy(
          base,
          base.layout().offset(series.get(k).get((int) from.steps)),
          layout.offset(stepped[k]),
          layout.size(stepped[k]));
    }
    for (int slot = 0; slot < next.length; slot++) {
      if (given != null && given.known(slot) && (observing || given.imposed(slot))) {
        out.copy(given, slot, slot, 1);
      } else if (!observing && slot >= staticSlots && out.observed(slot)) {
        out.set(slot, Double.NaN, false);
      }
    }
    for (Node input : inputs) {
      if (input.timing() == Timing.COUNTER && from.steps > Integer.MAX_VALUE) {
        throw new InferenceException(
            "The number of the step no longer fits the model's @Step parameter");
      }
      defaults.fill(out, input, (int) from.steps);
    }
    out.requireWholeVectors();
    for (int slot : carried) {
      if (slot >= staticSlots) {
        out.set(next[slot], from.steps == 0 ? 0 : from.evidence.value(slot), true);
      }
    }
  }
}
