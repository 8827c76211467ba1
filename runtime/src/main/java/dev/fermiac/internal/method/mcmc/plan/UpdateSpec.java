package dev.fermiac.internal.method.mcmc.plan;

import dev.fermiac.internal.method.mcmc.update.StateEditor;
import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** How a variable is to be updated, apart from any one chain. */
public sealed interface UpdateSpec extends Serializable {
  /** Binds the user's code to one chain. */
  interface Binder extends Function<StateEditor, StateEditor.Move>, Serializable {}

  /** The built-in updates. */
  enum Basic implements UpdateSpec {
    /** An exact draw where there is one, and else a slice. */
    CONDITIONAL,
    SLICE,
    WALK,
    PROPOSAL,
    /**
     * Together with the others that are assigned this, along the gradient; if discrete, exactly.
     */
    GRADIENT,

    /** The proposal where there is one, and else a walk. */
    METROPOLIS
  }

  /** One after another. */
  record Cycle(List<UpdateSpec> parts) implements UpdateSpec {}

  /** One of two, at random. */
  record Mixture(double probability, UpdateSpec first, UpdateSpec second) implements UpdateSpec {}

  /** The user's own. */
  record Custom(String name, Binder binder) implements UpdateSpec {}

  /** Returns whether any part is the user's own. */
  default boolean custom() {
    if (this instanceof Mixture mixture) {
      return mixture.first.custom() || mixture.second.custom();
    }
    return this instanceof Cycle cycle
        ? cycle.parts.stream().anyMatch(UpdateSpec::custom)
        : this instanceof Custom;
  }
}
