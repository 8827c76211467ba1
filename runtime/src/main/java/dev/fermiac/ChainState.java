package dev.fermiac;

import dev.fermiac.internal.method.mcmc.update.StateEditor;
import dev.fermiac.internal.model.Layout;
import java.util.random.RandomGenerator;

/**
 * A chain's current state, as an {@link Update} of your own sees it. Derived values follow the
 * changes only after the update. Chains run on several threads, each with its own state.
 */
public final class ChainState<M> extends Draw<M> {
  private final StateEditor edit;
  private final Layout layout;
  private final RandomGenerator random;

  ChainState(StateEditor edit) {
    super(edit.evidence(), edit::get);
    this.edit = edit;
    layout = edit.evidence().layout();
    random = edit.rng()::nextLong;
  }

  /** Returns the chain's generator. Using any other would break the seed. */
  public RandomGenerator random() {
    return random;
  }

  /** For an update assigned to a repeated variable, returns which element's turn it is. */
  public int index() {
    return edit.element();
  }

  /** Sets a state. */
  public <V> void set(FiniteHandle<M, V> handle, V value) {
    edit.set(handle.slot(layout), handle.state(value));
  }

  /** Sets an integer. */
  public void set(IntHandle<M> handle, int value) {
    edit.set(handle.slot(layout), value);
  }

  /** Sets a real value. */
  public void set(RealHandle<M> handle, double value) {
    edit.set(handle.slot(layout), value);
  }
}
