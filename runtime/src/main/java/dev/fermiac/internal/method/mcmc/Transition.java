package dev.fermiac.internal.method.mcmc;

import dev.fermiac.internal.method.mcmc.update.Walker;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One step of one chain, which leaves its target invariant. */
public interface Transition extends Runnable {
  /** Makes the transition of each chain, from what they all share. */
  interface Factory {
    /** Takes the chain's walker, in its starting state, and its number. */
    Transition create(Walker walker, int chain);
  }

  /** Returns what it has seen since the warm-up, for its algorithm to summarize. */
  default @Nullable Serializable log() {
    return null;
  }
}
