package dev.fermiac.internal.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.gradient.Density;
import dev.fermiac.internal.gradient.Space;
import dev.fermiac.internal.hamilton.Dynamics;
import dev.fermiac.internal.hamilton.Troubles;
import dev.fermiac.internal.hamilton.Tuning;
import org.jspecify.annotations.Nullable;

/** Moves all the variables of a space together, along their gradient. */
public final class Hamiltonian implements Runnable {
  private final Walker walker;
  private final Space space;
  private final Density density;
  private final Dynamics dynamics;
  private final boolean alone;
  private boolean begun;

  /** Takes whether nothing else that the density depends on ever changes. */
  public Hamiltonian(Walker walker, Space space, Tuning tuning, int warmup, boolean alone) {
    this.walker = walker;
    this.space = space;
    this.alone = alone;
    density = new Density(space, walker.state);
    dynamics = new Dynamics(density, space.dimension(), tuning, warmup, walker.rng);
    walker.hamiltonians.add(this);
  }

  @Override
  public void run() {
    if (!begun || !alone) {
      density.read(dynamics.position());
      if (!dynamics.refresh()) {
        InferenceException failure = density.failure();
        throw failure != null
            ? failure
            : new InferenceException(
                "The gradient is not finite where a chain stands. Give starting values with start(...), or use gibbs()");
      }
    }
    if (!begun) {
      begun = true;
      dynamics.begin();
    }
    dynamics.transition(walker.adapting);
    if (walker.adapting) {
      density.forgetFailure();
    }
  }

  public Troubles troubles() {
    return dynamics.troubles;
  }

  public int slot(int coordinate) {
    return space.slot(coordinate);
  }

  /** Returns the last failure of the model's code since the warm-up. */
  public @Nullable InferenceException failure() {
    return density.failure();
  }
}
