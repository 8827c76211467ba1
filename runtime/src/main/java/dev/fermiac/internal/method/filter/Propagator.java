package dev.fermiac.internal.method.filter;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.Block;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Propagates and weighs blocks of particles by one step, on one thread. */
final class Propagator {
  /** Of the blocks last moved: the largest log weight, and whether any particle has none. */
  double largest;

  boolean anyDead;
  private final StepLayout stepLayout;
  private final CollapsePlan collapse;
  private final Pass first;
  private final Pass later;

  /** Tells a forward pass that no observation needs to be checked for being explained. */
  private final double[] explained;

  private final class Pass {
    final Program program;
    final Evidence evidence;
    final ForwardPass forward;
    final @Nullable Collapser collapser;
    final Node[] proposed;

    Pass(Program program, Node[] order, int size) {
      this.program = program;
      evidence = new Evidence(program.layout());
      forward = new ForwardPass(program, evidence, size, order, true);
      collapser =
          collapse.active()
              ? new Collapser(program, forward, evidence, stepLayout, collapse)
              : null;
      proposed =
          Arrays.stream(order).filter(node -> program.proposal(node) != null).toArray(Node[]::new);
    }

    void prepare(Evidence known) {
      evidence.setTo(known);
      forward.prepare(evidence);
      for (Node node : proposed) {
        forward.withheld.set(
            node.id(),
            collapse.involves(node) || !usable(requireNonNull(program.proposal(node)), node));
      }
    }

    /** A proposal that looks at an observation is left out of a step that lacks it. */
    private boolean usable(Node proposal, Node target) {
      for (int k = 0; k < proposal.argumentCount(); k++) {
        Node parent = proposal.argument(k).parent();
        boolean drawn = parent.id() < target.id() && !collapse.involves(parent);
        for (int at = 0, slot = program.layout().offset(parent);
            !drawn && at < program.layout().size(parent);
            at++) {
          if (!evidence.known(slot + at)) {
            return false;
          }
        }
      }
      return true;
    }
  }

  Propagator(StepLayout stepLayout, CollapsePlan collapse, int size) {
    this.stepLayout = stepLayout;
    this.collapse = collapse;
    first = new Pass(stepLayout.timeline.first, stepLayout.firstOrder, size);
    later = new Pass(stepLayout.timeline.later, stepLayout.laterOrder, size);
    explained = new double[stepLayout.layout.slots()];
    Arrays.fill(explained, Double.POSITIVE_INFINITY);
  }

  /**
   * Moves a range of blocks. The new cloud's steps are counted up once any particle has come
   * through.
   */
  void move(
      ParticleCloud from,
      ParticleCloud to,
      boolean fresh,
      long seed,
      int firstBlock,
      int endBlock) {
    Pass pass = from.steps == 0 ? first : later;
    pass.prepare(to.evidence);
    largest = Double.NEGATIVE_INFINITY;
    anyDead = false;
    boolean described = false;
    for (int index = firstBlock; index < endBlock; index++) {
      int start = index * Block.FULL;
      Block block =
          pass.forward.begin(
              seed,
              RandomStream.ofFilterBlock(from.steps, index),
              Math.min(Block.FULL, to.size - start));
      load(pass, from, to.ancestors, start, fresh);
      try {
        pass.forward.finish(explained);
      } catch (InferenceException e) {
        throw new InferenceException("At step " + from.steps + ", " + e.getMessage(), e);
      }
      if (pass.collapser != null) {
        pass.collapser.finish();
      }
      inspect(block, from.steps);
      System.arraycopy(block.logWeights(), 0, to.logWeights, start, block.count());
      if (pass.forward.completed()) {
        if (!described) {
          describe(pass, from, to);
        }
        described = true;
        store(pass, to, start);
      }
    }
  }

  /** Notes a block's largest log weight and any dead particles. Most blocks hold nothing new. */
  private void inspect(Block block, long step) {
    Columns columns = Columns.current();
    double[] logWeights = block.logWeights();
    int n = block.count();
    if (largest > Double.NEGATIVE_INFINITY
        && columns.within(
            logWeights, anyDead ? Double.NEGATIVE_INFINITY : -Double.MAX_VALUE, largest, n)) {
      return;
    }
    if (!columns.within(logWeights, -Double.MAX_VALUE, Double.MAX_VALUE, n)) {
      anyDead = true;
      if (!columns.within(logWeights, Double.NEGATIVE_INFINITY, Double.MAX_VALUE, n)) {
        throw new InferenceException(
            "At step " + step + ", the weights overflow. Rescale the model's values");
      }
    }
    largest = Math.max(largest, columns.max(logWeights, n));
  }

  private void load(Pass pass, ParticleCloud from, int[] ancestors, int start, boolean fresh) {
    Block block = pass.forward.block();
    if (!fresh) {
      System.arraycopy(from.logWeights, start, block.logWeights(), 0, block.count());
      subtract(block.logWeights(), from.logTotal, block.count());
    }
    for (int slot : stepLayout.carried) {
      if (from.held[slot] == ParticleCloud.Held.SAMPLED && !fresh && !from.anyDead) {
        System.arraycopy(
            from.column(slot), start, column(block, stepLayout.next[slot]), 0, block.count());
      } else if (from.held[slot] == ParticleCloud.Held.SAMPLED) {
        from.gather(slot, ancestors, start, block, stepLayout.next[slot]);
      }
    }
    if (pass.collapser != null) {
      pass.collapser.load(from, ancestors, start);
    }
  }

  private static Object column(Block block, int slot) {
    return block.isReal(slot) ? block.reals(slot) : block.ints(slot);
  }

  private static void subtract(double[] column, double amount, int n) {
    for (int p = 0; p < n; p++) {
      column[p] -= amount;
    }
  }

  /** All blocks hold their slots alike, so the first to finish says how. */
  private void describe(Pass pass, ParticleCloud from, ParticleCloud to) {
    synchronized (to.held) {
      if (to.steps > from.steps) {
        return;
      }
      to.exact = true;
      for (int slot = 0; slot < to.held.length; slot++) {
        Node owner = to.layout.owner(slot);
        boolean needless = to.evidence.known(slot) || (owner.hidden() && !collapse.keepsPrevious);
        to.held[slot] =
            needless
                ? ParticleCloud.Held.NOT
                : pass.collapser == null ? ParticleCloud.Held.SAMPLED : pass.collapser.held(slot);
        to.exact &= to.held[slot] != ParticleCloud.Held.SAMPLED || owner.role() != Role.VARIABLE;
      }
      to.reserve(pass.collapser == null ? 0 : pass.collapser.describe(to));
      to.steps++;
    }
  }

  private static void store(Pass pass, ParticleCloud to, int start) {
    Block block = pass.forward.block();
    for (int slot = 0; slot < to.held.length; slot++) {
      if (to.held[slot] == ParticleCloud.Held.SAMPLED) {
        System.arraycopy(column(block, slot), 0, to.column(slot), start, block.count());
      }
    }
    if (pass.collapser != null) {
      pass.collapser.store(to, start);
    }
  }
}
