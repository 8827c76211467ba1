package dev.fermiac.internal.method.filter;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.block.ForwardPass;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.ModelErrors;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.ScopeFinder;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.Role;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Takes from a forward pass the elements that concern collapsed values, and hands them to a {@link
 * KalmanFilter} or a {@link DiscreteFilter}.
 */
final class Collapser implements ForwardPass.Interceptor {
  /** Barren values are kept exactly only while the Kalman filter and the table are this small. */
  private static final int FEW_ROWS = 32;

  static final int FEW_CELLS = 256;

  private final Program program;
  private final Layout layout;
  private final Evidence evidence;
  private final CollapsePlan collapse;
  private final ScopeFinder finder;
  private final IntPredicate isDeferred;
  private final KalmanFilter kalman;
  private final DiscreteFilter discrete;
  private final boolean[] deferred;

  /** What the element at hand reads: rows, digits, and the deferred values in between. */
  private final IntList rows = new IntList();

  private final IntList digits = new IntList();
  private final IntList between;

  /** Whether it reads, through a deferred value, something that only draws can tell. */
  private boolean lost;

  Collapser(
      Program program,
      ForwardPass forward,
      Evidence evidence,
      StepLayout stepLayout,
      CollapsePlan collapse) {
    this.program = program;
    this.evidence = evidence;
    this.collapse = collapse;
    layout = program.layout();
    finder = new ScopeFinder(program);
    between = finder.between;
    kalman = new KalmanFilter(forward, evidence, stepLayout.next, collapse.keepsPrevious);
    discrete = new DiscreteFilter(program, forward, evidence, stepLayout.next, collapse);
    deferred = new boolean[layout.slots()];
    isDeferred = slot -> deferred[slot];
    forward.intercept(this);
  }

  void load(ParticleCloud from, int[] ancestors, int start) {
    Arrays.fill(deferred, false);
    kalman.load(from, ancestors, start);
    discrete.load(from, ancestors, start);
  }

  @Override
  public boolean handled(Node node, int element) {
    boolean valued = node.role().valued();
    int slot = layout.slot(node, element);
    if (valued && (layout.valueSize(node) == 0 || evidence.imposed(slot))) {
      return false;
    }
    try {
      scan(node, element);
      boolean open = valued && !evidence.known(slot);
      boolean handled = open ? unknown(node, element) : known(node, element);
      discrete.release(node, element);
      return handled;
    } catch (InferenceException e) {
      throw e;
    } catch (RuntimeException e) {
      throw ModelErrors.in(layout.name(node, element), e);
    }
  }

  private void scan(Node node, int element) {
    finder.find(node, element, isDeferred);
    rows.clear();
    digits.clear();
    for (int k = 0; k < finder.leaves.size(); k++) {
      int slot = finder.leaves.get(k);
      if (kalman.holds(slot) || discrete.holds(slot)) {
        (kalman.holds(slot) ? rows : digits).add(slot);
      }
    }
    lost = rows.size() > 0 && between.size() + digits.size() > 0;
    for (int k = 0; k < between.size(); k++) {
      lost |= layout.owner(between.get(k)).role() == Role.VARIABLE;
    }
  }

  private boolean known(Node node, int element) {
    if (lost || (rows.size() > 0 && node.role() != Role.VARIABLE)) {
      throw new IllegalArgumentException(
          "it follows collapsed values in a way that cannot be conditioned on. Observe it in a filter that collapses less");
    }
    if (rows.size() > 0) {
      kalman.condition(node, element, rows);
    } else if (digits.size() > 0) {
      discrete.weigh(node, element, digits, between);
    }
    return rows.size() + digits.size() > 0;
  }

  private boolean unknown(Node node, int element) {
    Node origin = node.origin();
    boolean reads = rows.size() + digits.size() + between.size() > 0;
    if (node.role() == Role.DERIVED && !reads) {
      return false;
    }
    int slot = layout.slot(node, element);
    boolean barren = collapse.barren.contains(origin);
    if (barren
        ? digits.size() + between.size() == 0 && kalman.size() < FEW_ROWS && linear(node)
        : collapse.normal.contains(origin)) {
      kalman.add(node, element, rows);
    } else if (barren
        ? rows.size() == 0 && !lost && fits(node, slot)
        : collapse.tabled.contains(origin) && !collapse.passing(origin)) {
      discrete.add(node, element, digits, between);
    } else if (barren || node.role() == Role.DERIVED) {
      if (program.mayBeFlat(node)) {
        discrete.integrate(node, element, digits, between);
      }
      Arrays.fill(deferred, slot, slot + layout.valueSize(node, element), true);
    } else if (rows.size() > 0) {
      kalman.condition(node, element, rows);
    } else if (digits.size() > 0) {
      discrete.draw(node, element, digits, between);
    } else {
      return false;
    }
    return true;
  }

  private boolean fits(Node node, int slot) {
    return node.valueRank() == 0
        && collapse.states[slot] > 0
        && discrete.size() * collapse.states[slot] <= FEW_CELLS;
  }

  private boolean linear(Node node) {
    for (int i = 0; i < rows.size(); i++) {
      Node parent = layout.owner(rows.get(i));
      for (int j = 0; j <= i; j++) {
        if (!node.proofs().isLinearIn(parent)
            || node.proofs().crosses(parent, layout.owner(rows.get(j)))) {
          return false;
        }
      }
    }
    return node.proofs().linear();
  }

  /** Ends the block's step, and moves the table's mass into the weights. */
  void finish() {
    kalman.finish();
    discrete.finish();
  }

  ParticleCloud.Held held(int slot) {
    return deferred[slot]
        ? ParticleCloud.Held.DEFERRED
        : kalman.holds(slot)
            ? ParticleCloud.Held.NORMAL
            : discrete.holds(slot) ? ParticleCloud.Held.TABLE : ParticleCloud.Held.SAMPLED;
  }

  /** Lists the rows and the digits in a cloud, and returns the number of cells. */
  int describe(ParticleCloud to) {
    to.rows.setTo(kalman.slots, 0);
    to.digits.setTo(discrete.slots, 0);
    return discrete.size();
  }

  void store(ParticleCloud to, int start) {
    kalman.store(to, start);
    discrete.store(to, start);
  }
}
