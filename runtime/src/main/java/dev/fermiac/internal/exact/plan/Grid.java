package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.spi.family.Law;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Every combination of some variables' values, the last changing fastest, with the derived values
 * that follow from them.
 */
public final class Grid {
  /** More combinations than this are not tried just to see what a distribution may be. */
  public static final int MOST_EXAMINED = 1 << 16;

  private final int[] slots;
  private final Domain[] domains;
  private final int[] derived;
  private final double size;

  Grid(int[] slots, Domain[] domains, int[] derived) {
    this.slots = slots;
    this.domains = domains;
    this.derived = derived;
    double product = 1;
    for (Domain domain : domains) {
      product *= domain.size();
    }
    size = product;
  }

  public double size() {
    return size;
  }

  public int variables() {
    return slots.length;
  }

  public int slot(int position) {
    return slots[position];
  }

  public Domain domain(int position) {
    return domains[position];
  }

  /** Returns the derived terms, in order. */
  public int[] derived() {
    return derived;
  }

  /** Returns the state of the variable at a position. */
  public int state(int entry, int position) {
    int rest = entry;
    for (int k = slots.length - 1; k > position; k--) {
      rest /= domains[k].size();
    }
    return position == 0 ? rest : rest % domains[position].size();
  }

  /** Sets the variables alone to one combination. */
  public void set(State state, int entry) {
    for (int k = slots.length - 1; k >= 0; k--) {
      state.set(slots[k], domains[k].value(entry % domains[k].size()));
      entry /= domains[k].size();
    }
  }

  /** Puts a state at one combination. */
  public void place(State state, int entry) {
    set(state, entry);
    for (int term : derived) {
      state.derive(term);
    }
  }

  /** Returns a term's log density at one combination, or NaN if the model's code fails there. */
  public double logDensity(State state, int term, int entry) {
    try {
      place(state, entry);
      return state.tempered(term);
    } catch (RuntimeException e) {
      state.ignoredFailure =
          state.ignoredFailure != null ? state.ignoredFailure : state.terms.failure(term, e);
      return Double.NaN;
    }
  }

  /** Visits a variable's distribution at each combination, unless there are too many. */
  public void forEachLaw(State state, int term, Consumer<Law> action) {
    for (int entry = 0; size <= MOST_EXAMINED && entry < size; entry++) {
      try {
        place(state, entry);
        action.accept(state.distribution(term));
      } catch (RuntimeException e) {
        // These parents may be impossible. If a run does reach them, it reports the failure.
      }
    }
  }

  /** Does some work that moves a state over the grid, and then puts the state back. */
  public void restoring(State state, Runnable work) {
    double[] saved = new double[slots.length];
    Arrays.setAll(saved, k -> state.values[slots[k]]);
    work.run();
    for (int k = 0; k < slots.length; k++) {
      state.set(slots[k], saved[k]);
    }
    for (int term : derived) {
      state.derive(term);
    }
  }
}
