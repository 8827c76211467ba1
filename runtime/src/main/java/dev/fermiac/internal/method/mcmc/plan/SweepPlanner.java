package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Names;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Readers;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Plans a sweep of updates to single variables and to blocks. */
public record SweepPlanner(SweepOptions options, ChainOptions chains, int threads)
    implements Planner {
  /** Plans for a method that runs no chains of its own, and gives every variable this update. */
  public static SweepPlanner of(UpdateSpec.Basic usual) {
    return new SweepPlanner(SweepOptions.of(usual), ChainOptions.DEFAULT, 1);
  }

  @Override
  public Plan plan(Readers readers, Walker pilot) {
    return new PlanBuilder(readers, pilot, this).build();
  }

  /** Only Gibbs sampling may replace a variable's update by a draw from its prior. */
  @Override
  public Predicate<Node> keptActive(Terms terms) {
    Program program = terms.program;
    Set<Node> assigned = assignedNodes(terms.layout);
    if (!options.added().isEmpty()
        || options.assigned().stream().anyMatch(entry -> entry.spec().custom())
        || program.nodes().stream()
            .anyMatch(node -> node.mayBeAbsent() && program.proposal(node) != null)) {
      return node -> true;
    }
    UpdateSpec.Basic usual = options.usual();
    // What a proposal reads must be up to date, even if no density reads it.
    Set<Node> proposedFrom =
        program.nodes().stream()
            .filter(
                node ->
                    node.target() != null
                        && (usual == UpdateSpec.Basic.METROPOLIS
                            || assigned.contains(node.target())))
            .flatMap(Node::parents)
            .collect(Collectors.toSet());
    return node ->
        assigned.contains(node)
            || proposedFrom.contains(node)
            || node.mayBeAbsent()
            || (usual != UpdateSpec.Basic.CONDITIONAL
                && node.role() == Role.VARIABLE
                && !node.hasData());
  }

  private Set<Node> assignedNodes(Layout layout) {
    Set<Node> assigned = new HashSet<>();
    for (SweepOptions.Assignment entry : options.assigned()) {
      for (int slot : Names.slots(layout, entry.name()).toArray()) {
        if (layout.owner(slot).role() != Role.VARIABLE) {
          throw new IllegalArgumentException(
              "An update was assigned to " + entry.name() + ", which is not a variable");
        }
        assigned.add(layout.owner(slot));
      }
    }
    return assigned;
  }
}
