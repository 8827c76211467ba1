package dev.fermiac.internal.method.auto;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;

/** What bears on the choice of a method. */
record ModelTraits(boolean constrained, boolean continuous, boolean discreteSteps, long size) {
  static ModelTraits of(Program program, Evidence evidence) {
    Layout layout = program.layout();
    boolean continuous = false;
    boolean discreteSteps = false;

    for (int slot = 0; slot < layout.slots(); slot++) {
      Node node = layout.owner(slot);
      if (node.role() == Role.VARIABLE && !evidence.known(slot)) {

        continuous |= node.kind() == Kind.REAL;
        discreteSteps |= node.kind() != Kind.REAL && node.step() >= 0;
      }
    }
    long factors =
        program.nodes().stream()
            .filter(node -> node.role() == Role.FACTOR)
            .mapToLong(layout::elements)
            .sum();
    return new ModelTraits(
        factors > 0 || evidence.firstObserved() >= 0,
        continuous,
        discreteSteps,
        layout.slots() + factors);
  }
}
