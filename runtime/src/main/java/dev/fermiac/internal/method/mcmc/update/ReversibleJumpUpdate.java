package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.eval.KernelChecks;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Layout;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Extents;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Law;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.family.SaturationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes a variable that sets the size of plates, by Green's reversible jump: a run of elements is
 * born or dies at about the same position in each plate.
 *
 * <p>The positions are drawn alike for a jump and its reverse, so their probability cancels. The
 * density of the reverse births is found by making them.
 */
public final class ReversibleJumpUpdate implements Runnable {
  private static final int TRIES = 20;

  /** The share of jumps that go to any size, so that a gap in the sizes can be crossed. */
  private static final double FAR = 0.15;

  /** The share of jumps at the plates' ends, where no label that points into them is upset. */
  private static final double AT_END = 0.25;

  private final Walker walker;
  private final State state;
  private final Terms terms;
  private final Layout layout;
  private final Extents extents;
  private final int variable;
  private final int slot;
  private final int[] plates;

  /** By plate: where the run begins, and its length, which is negative for a death. */
  private final int[] starts;

  private final int[] changes;

  /** The elements of the plates, and the derived values that follow from them, in order. */
  private final int[] affected;

  /** The variable and the plates' elements. */
  private final IntList moved;

  private final int[] orders;
  private final double[] before;
  private final double[] after;

  public ReversibleJumpUpdate(Walker walker, int variable) {
    this.walker = walker;
    this.variable = variable;
    state = walker.state;
    terms = walker.terms;
    layout = terms.layout;
    extents = layout.extents();
    slot = terms.slot(variable);
    plates = layout.graph().platesSizedBy(terms.node(variable));
    starts = new int[layout.graph().plates().size()];
    changes = new int[starts.length];
    walker.blanket.of(variable);
    int[] elements =
        IntStream.of(walker.blanket.densities.toArray())
            .filter(term -> terms.latent(term) && inPlates(terms.node(term)))
            .toArray();
    moved = IntList.of(elements);
    moved.add(variable);
    walker.blanket.of(moved);
    affected =
        IntStream.concat(IntStream.of(elements), IntStream.of(walker.blanket.derived.toArray()))
            .sorted()
            .toArray();
    orders =
        IntStream.of(walker.blanket.densities.toArray())
            .filter(term -> terms.node(term).orders())
            .toArray();
    before = new double[layout.slots()];
    after = new double[layout.slots()];
  }

  private boolean inPlates(Node node) {
    for (int k = 0; k < node.plateCount(); k++) {
      if (layout.graph().sizeOf(node.plate(k)) == terms.node(variable)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void run() {
    walker.blanket.of(moved);
    double current = walker.logDensity(false);
    Rng rng = walker.rng;
    int least = extents.leastValue(plates[0]);
    int count = extents.values(plates[0]);
    for (int attempt = 0; attempt < TRIES; attempt++) {
      int from = (int) state.values[slot];
      int to =
          rng.uniform() < FAR ? least + rng.nextInt(count) : from + (rng.nextBoolean() ? 1 : -1);
      if (to != from && to >= least && to - least < count) {
        current = attempt(from, to, current);
      }
    }
  }

  /** Returns the log density of the state that it leaves. */
  private double attempt(int from, int to, double current) {
    System.arraycopy(state.values, 0, before, 0, before.length);
    choosePositions(from, to);
    double births = rebuild(to, before, null);
    double proposed =
        births > Double.NEGATIVE_INFINITY && inOrder()
            ? walker.logDensity(true)
            : Double.NEGATIVE_INFINITY;
    if (proposed > Double.NEGATIVE_INFINITY) {
      System.arraycopy(state.values, 0, after, 0, after.length);
      for (int plate : plates) {
        changes[plate] = -changes[plate];
      }
      double reverse = rebuild(from, after, before);
      if (Math.log(walker.rng.uniform()) < proposed - current + reverse - births) {
        state.load(after);
        return proposed;
      }
    }
    state.load(before);
    return current;
  }

  /** Most births in an ordered plate fail this, which costs far less than the data do. */
  private boolean inOrder() {
    for (int term : orders) {
      if (rulesOut(term)) {
        return false;
      }
    }
    return true;
  }

  private void choosePositions(int from, int to) {
    int shortest = Integer.MAX_VALUE;
    for (int plate : plates) {
      changes[plate] = extents.size(plate, to) - extents.size(plate, from);
      starts[plate] = Math.min(extents.size(plate, to), extents.size(plate, from));
      shortest = changes[plate] != 0 ? Math.min(shortest, starts[plate]) : shortest;
    }
    if (shortest == Integer.MAX_VALUE || walker.rng.uniform() < AT_END) {
      return;
    }
    int position = walker.rng.nextInt(shortest + 1);
    double side = walker.rng.uniform();
    for (int plate : plates) {
      starts[plate] =
          changes[plate] == 0 ? 0 : position + (int) (side * (starts[plate] - shortest + 1));
    }
  }

  /**
   * Resizes the plates, and returns the log density of the births, or negative infinity.
   *
   * @param source the state that it starts from
   * @param forced the values to give the new elements, or null to draw them
   */
  private double rebuild(int value, double[] source, double @Nullable [] forced) {
    state.set(slot, value);
    for (int term : affected) {
      if (inPlates(terms.node(term)) && state.exists(term)) {
        int origin = origin(term);
        for (int k = 0; k < terms.size(term); k++) {
          state.set(terms.slot(term) + k, origin < 0 ? 0 : source[terms.slot(origin) + k]);
        }
      }
    }
    double total = 0;
    for (int k = 0; k < affected.length && total > Double.NEGATIVE_INFINITY; k++) {
      int term = affected[k];
      try {
        if (terms.derives(term)) {
          state.derive(term);
        } else if (state.exists(term) && origin(term) < 0) {
          total += give(term, forced);
        }
      } catch (InferenceException e) {
        throw e;
      } catch (RuntimeException e) {
        // The half-built state may be impossible, so this is not yet an error.
        if (forced == null) {
          confirm(term, e);
        }
        return Double.NEGATIVE_INFINITY;
      }
    }
    return total;
  }

  /** Throws a failure unless something before its term rules the state out. */
  private void confirm(int failed, RuntimeException failure) {
    IntList densities = walker.blanket.densities;
    for (int k = 0; k < densities.size(); k++) {
      int term = densities.get(k);
      if ((term < failed || terms.node(term).orders()) && rulesOut(term)) {
        return;
      }
    }
    if (!(failure instanceof SaturationException)) {
      throw terms.failure(failed, failure);
    }
  }

  private boolean rulesOut(int term) {
    try {
      return state.logDensity(term) == Double.NEGATIVE_INFINITY;
    } catch (RuntimeException e) {
      return false;
    }
  }

  /** Returns the term whose value an element takes over, or -1 if it is new. */
  private int origin(int term) {
    Node node = terms.node(term);
    int element = 0;
    for (int k = 0; k < node.plateCount(); k++) {
      int index = layout.index(node, terms.element(term), k);
      int plate = node.plate(k);
      if (index >= starts[plate] && index < starts[plate] + changes[plate]) {
        return -1;
      }
      element =
          element * layout.shape(node)[k]
              + (index < starts[plate] ? index : index - changes[plate]);
    }
    return terms.first(node) + element;
  }

  private double give(int term, double @Nullable [] forced) {
    Node node = terms.node(term);
    Node proposal = terms.program.proposal(node);
    Law law =
        proposal == null
            ? state.distribution(term)
            : state.distribution(
                proposal, layout.matchingElement(node, terms.element(term), proposal));
    if (law.logMass() == Double.POSITIVE_INFINITY) {
      throw new InferenceException(
          terms.name(term)
              + " cannot be born from "
              + law
              + ", which is improper. The size of a plate can be inferred only if its variables have proper distributions");
    }
    int first = terms.slot(term);
    if (forced == null) {
      state.draw(term, law, walker.rng);
    }
    for (int k = 0; forced != null && k < terms.size(term); k++) {
      state.set(first + k, forced[first + k]);
    }
    return (node.valueRank() > 0
            ? KernelChecks.logDensity(law, state.vector(term))
            : KernelChecks.logDensity(law, state.values[first]))
        - law.logMass();
  }
}
