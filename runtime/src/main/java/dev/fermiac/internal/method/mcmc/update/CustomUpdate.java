package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.math.IntList;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.family.Range;
import dev.fermiac.spi.family.Rng;
import java.util.Arrays;
import java.util.function.Function;

/** A user's own update: it changes any variables, and is then accepted or undone. */
public final class CustomUpdate implements SiteUpdate, StateEditor {

  private final Walker walker;
  private final String name;
  private final Move move;
  private final IntList slots = new IntList();
  private final IntList variables = new IntList();
  private double[] others = new double[8];
  private int element;

  public CustomUpdate(Walker walker, String name, Function<StateEditor, Move> binder) {
    this.walker = walker;
    this.name = name;
    move = binder.apply(this);
  }

  @Override
  public Evidence evidence() {
    return walker.terms.evidence;
  }

  @Override
  public Rng rng() {
    return walker.rng;
  }

  @Override
  public int element() {
    return element;
  }

  @Override
  public double get(int slot) {
    return walker.state.values[slot];
  }

  @Override
  public void set(int slot, double value) {
    Terms terms = walker.terms;
    if (!terms.latent(terms.ofSlot(slot)) || !Double.isFinite(value)) {
      throw new InferenceException(
          "The update "
              + name
              + " set "
              + terms.layout.name(slot)
              + " to "
              + Range.show(value)
              + ", but may only give finite values to unobserved variables");
    }
    others = others.length > slots.size() ? others : Arrays.copyOf(others, 2 * slots.size());
    others[slots.size()] = get(slot);
    slots.add(slot);
    variables.add(terms.ofSlot(slot));
    walker.state.set(slot, value);
  }

  /** Takes a term of the node that it was assigned to, or -1. */
  @Override
  public void update(int term) {
    element = term < 0 ? 0 : walker.terms.element(term);
    slots.clear();
    variables.clear();
    double logRatio = move.propose();
    if (Double.isNaN(logRatio)) {
      throw new InferenceException(
          "The update " + name + " returned NaN as its log Hastings ratio");
    }
    walker.blanket.of(variables);
    double after = walker.blanket.logDensity(true, Walker.NONE);
    if (logRatio == Double.POSITIVE_INFINITY) {
      if (after == Double.NEGATIVE_INFINITY) {
        throw new InferenceException("The update " + name + " drew a state of zero density");
      }
      return;
    }
    if (walker.overflow.met(after)) {
      walker.overflow.examine(slots.size(), slots::get, others);
    }
    swap(false);
    if (Math.log(walker.rng.uniform())
        < after - walker.blanket.logDensity(false, Walker.NONE) + logRatio) {
      swap(true);
      walker.blanket.derive();
    }
  }

  /** Undoes the changes, latest first, or does them again. */
  private void swap(boolean forward) {
    for (int i = 0; i < slots.size(); i++) {
      int k = forward ? i : slots.size() - 1 - i;
      double value = get(slots.get(k));
      walker.state.set(slots.get(k), others[k]);
      others[k] = value;
    }
  }
}
