package dev.fermiac.internal.exact.plan;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import java.util.HashMap;
import java.util.Map;

/**
 * The values that each discrete variable can take, where they are few, and a way to run through
 * them.
 */
public final class Domains {
  private final Terms terms;

  /** By term, for the integers only: the least value, and the number of values. */
  private final Map<Integer, int[]> integers = new HashMap<>();

  public Domains(Terms terms) {
    this.terms = terms;
  }

  public void put(int term, int least, int count) {
    integers.put(term, new int[] {least, count});
  }

  /** Returns a variable's number of values, or 0 if they are many or not known. */
  public int count(int term) {
    Node node = terms.node(term);
    int[] range = node.kind() == Kind.INT ? integers.get(term) : null;
    return range != null ? range[1] : node.states().size();
  }

  public int least(int term) {
    int[] range = terms.node(term).kind() == Kind.INT ? integers.get(term) : null;
    return range != null ? range[0] : 0;
  }

  /** Returns the combinations of some variables, with the derived values that follow from them. */
  public Grid grid(int[] variables, int[] derived) {
    Grid grid = new Grid(variables.length, derived);
    for (int k = 0; k < variables.length; k++) {
      grid.slots[k] = terms.slot(variables[k]);
      grid.least[k] = least(variables[k]);
      grid.counts[k] = count(variables[k]);
      grid.size *= grid.counts[k];
    }
    return grid;
  }

  /** Every combination of some variables' values, the last changing fastest. */
  public static final class Grid {
    private final int[] slots;
    private final int[] least;
    private final int[] counts;
    private final int[] derived;
    private double size = 1;

    private Grid(int variables, int[] derived) {
      this.derived = derived;
      slots = new int[variables];
      least = new int[variables];
      counts = new int[variables];
    }

    public double size() {
      return size;
    }

    /** Puts a state at one combination. */
    public void place(State state, int entry) {
      for (int k = slots.length - 1; k >= 0; k--) {
        int value = least[k] + entry % counts[k];
        state.set(slots[k], value);
        entry /= counts[k];
      }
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
  }
}
