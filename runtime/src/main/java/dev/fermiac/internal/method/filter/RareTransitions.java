package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.Warning;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.internal.model.Warnings;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a move of a finite variable that the particles will hardly ever make, however much the data
 * call for it.
 */
final class RareTransitions {
  private RareTransitions() {}

  /** Looks only at variables whose parents are all finite, since their tables are at hand. */
  static @Nullable Warning find(
      Timeline timeline, Evidence base, CollapsePlan collapse, int particles) {
    Set<Node> collapsed = collapse.members();
    for (Program program : List.of(timeline.later, timeline.first)) {
      for (Node node : program.nodes()) {
        boolean sampled =
            node.role() == Role.VARIABLE
                && !collapsed.contains(node.origin())
                && !collapse.barren.contains(node.origin())
                && program.proposal(node) == null
                && !given(base, node);
        double least = sampled ? least(program, node) : 1;
        if (least * particles < 0.5) {
          return Warnings.of(
              Warning.Kind.RARE_STATE,
              "%s can take a state with probability %.2g, which %,d particles will hardly ever draw, so evidence for it would be missed. Collapse it, give it a @Proposal, or use more particles.",
              node.name(),
              least,
              particles);
        }
      }
    }
    return null;
  }

  private static boolean given(Evidence base, Node node) {
    Node own = requireNonNull(base.layout().graph().find(node.name()));
    return base.layout().slots(own).findAny().isPresent()
        && base.layout().slots(own).allMatch(base::known);
  }

  private static double least(Program program, Node node) {
    return IntStream.range(0, program.layout().elements(node))
        .mapToObj(element -> program.table(node, element))
        .flatMap(Stream::ofNullable)
        .flatMapToDouble(
            table ->
                IntStream.range(0, table.states())
                    .mapToObj(table::values)
                    .flatMapToDouble(Arrays::stream))
        .filter(probability -> probability > 0)
        .min()
        .orElse(1);
  }
}
