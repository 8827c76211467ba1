package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.internal.model.Evidence;
import dev.fermiac.spi.family.Rng;

/** One chain's state, as a user's own update reads and changes it. */
public interface StateEditor {
  /** The user's code, bound to one chain. */
  interface Move {
    /**
     * Changes the state, and returns the log Hastings ratio. Positive infinity is always accepted.
     */
    double propose();
  }

  Evidence evidence();

  Rng rng();

  /** Returns which element's turn it is. */
  int element();

  double get(int slot);

  void set(int slot, double value);
}
