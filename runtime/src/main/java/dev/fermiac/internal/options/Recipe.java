package dev.fermiac.internal.options;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;

/** How a variable is to be updated, apart from any one chain. */
public sealed interface Recipe extends Serializable {
  /** Binds the user's code to one chain. */
  interface Binder extends Function<Editor, Editor.Move>, Serializable {}

  /** The built-in updates. */
  enum Basic implements Recipe {
    /** An exact draw where there is one, and else a slice. */
    CONDITIONAL,
    SLICE,
    WALK,
    PROPOSAL,
    /** Together with the others that have this recipe, along the gradient; if discrete, exactly. */
    GRADIENT,
    /** All variables together, by a particle filter. */
    PARTICLES,
    /** The proposal where there is one, and else a walk. */
    METROPOLIS
  }

  /** One after another. */
  record Cycle(List<Recipe> parts) implements Recipe {}

  /** One of two, at random. */
  record Mixture(double probability, Recipe first, Recipe second) implements Recipe {}

  /** The user's own. */
  record Custom(String name, Binder binder) implements Recipe {}

  /** Returns whether any part is the user's own. */
  default boolean custom() {
    if (this instanceof Mixture mixture) {
      return mixture.first.custom() || mixture.second.custom();
    }
    return this instanceof Cycle cycle
        ? cycle.parts.stream().anyMatch(Recipe::custom)
        : this instanceof Custom;
  }
}
