package dev.fermiac.internal.eval.binding;

import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.BlockEvaluator;
import dev.fermiac.internal.math.column.BlockRng;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Kernel;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import dev.fermiac.spi.Timing;

/** Works out the values of inputs that were not given one. */
public final class InputDefaults {
  private final Layout layout;
  private final Block block;
  private final BlockEvaluator evaluator;

  public InputDefaults(Layout layout, Kernel kernel) {
    this.layout = layout;
    block = new Block(layout, 1);
    evaluator = new BlockEvaluator(kernel, block, new BlockRng());
    block.start(1);
  }

  public void fill(Evidence evidence, Node input, int step) {
    if (input.timing() == Timing.COUNTER) {
      evidence.set(layout.offset(input), step, true);
      block.fill(layout.offset(input), step);
    }
    for (int element = 0; !input.hidden() && element < layout.elements(input); element++) {
      int slot = layout.offset(input) + element;
      if (!evidence.known(slot)) {
        try {
          evaluator.value(input, element);
        } catch (RuntimeException e) {
          throw new IllegalArgumentException(
              layout.name(input, element) + ": " + ModelErrors.reason(e), e);
        }
        evidence.observe(slot, block.get(slot, 0));
      }
    }
  }

  /** An input whose default fails, as past the end of its data, may yet be given a value. */
  void fillIfAble(Evidence evidence, Node input, int step) {
    try {
      fill(evidence, input, step);
    } catch (IllegalArgumentException e) {
      // It stays unknown, and a run says so if it still is.
    }
  }

  /** Throws the failure of any input's default that was not made up for. */
  public static void requireInputs(Program program, Evidence evidence) {
    Layout layout = program.layout();
    for (int slot = 0; program.timeline() != null && slot < layout.slots(); slot++) {
      Node input = layout.owner(slot);
      if (input.role() == Role.INPUT && !evidence.known(slot)) {
        InputDefaults defaults = new InputDefaults(layout, program.kernel());
        Evidence copy = evidence.copy();
        program.nodes().stream()
            .filter(node -> node.role() == Role.INPUT && node.step() == input.step())
            .forEach(node -> defaults.fill(copy, node, input.step()));
      }
    }
  }
}
