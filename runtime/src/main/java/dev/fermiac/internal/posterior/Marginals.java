package dev.fermiac.internal.posterior;

import org.jspecify.annotations.Nullable;

/** A summary that has the probabilities of some slots' values, without any draws. */
public interface Marginals {
  /** Returns the summary if it has this slot's probabilities, and otherwise null. */
  static @Nullable Marginals of(Summary summary, int slot) {
    return summary instanceof Marginals marginals && marginals.hasMarginal(slot) ? marginals : null;
  }

  boolean hasMarginal(int slot);

  /** Returns the probability of a state of a finite slot, or of a value of an integer one. */
  double probability(int slot, int value);

  double probabilityError(int slot, int value);
}
