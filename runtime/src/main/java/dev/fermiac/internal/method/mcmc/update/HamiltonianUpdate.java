package dev.fermiac.internal.method.mcmc.update;

import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.internal.density.CompiledDensity;
import dev.fermiac.internal.density.ParameterSpace;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianSampler;
import dev.fermiac.internal.method.mcmc.hamiltonian.Lbfgs;
import dev.fermiac.internal.method.mcmc.hamiltonian.TransitionDiagnostics;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves all the variables of a space together, along their gradient. */
public final class HamiltonianUpdate implements Runnable {
  private static final int CLIMBING_STEPS = 100;

  private final Walker walker;
  private final ParameterSpace space;
  private final CompiledDensity density;

  private final HamiltonianSampler sampler;
  private final boolean alone;
  private boolean begun;

  /** The transitions that each thread is expected to make, and those that this chain has made. */
  private final double planned;

  private long made;
  private long spent;

  /**
   * Makes the update of one chain.
   *
   * @param planned the transitions that each thread is expected to make
   * @param alone whether nothing else that the density depends on ever changes
   */
  public HamiltonianUpdate(
      Walker walker,
      ParameterSpace space,
      HamiltonianOptions options,
      int warmup,
      double planned,
      boolean alone) {
    this.planned = planned;
    this.walker = walker;
    this.space = space;
    this.alone = alone;
    density = new CompiledDensity(space, walker.state);

    sampler = new HamiltonianSampler(density, space.dimension(), options, warmup, walker.rng);
    walker.hamiltonians.add(this);
  }

  @Override
  public void run() {
    if (!begun || !alone) {
      density.taped().read(sampler.position());
      if (!begun) {
        sampler.rescueStart();
      }
      if (!sampler.refresh()) {
        InferenceException failure = density.taped().failure();
        throw failure != null
            ? failure
            : new InferenceException(
                "The gradient is not finite where a chain stands. Give starting values with start(...), or use gibbs()");
      }
    }
    if (!begun) {
      begun = true;
      sampler.begin();
    }
    long before = space.usesColumns() ? System.nanoTime() : 0;
    sampler.transition(walker.adapting);
    if (space.usesColumns()) {
      long nanos = System.nanoTime() - before;
      spent += nanos;
      Columns.worked(nanos, (planned / (double) ++made - 1) * (double) spent);
    }
    if (walker.adapting) {
      density.taped().forgetFailure();
    }
    if (!walker.adapting || walker.watched || !alone) {
      density.settle(sampler.position(), walker);
    }
  }

  /** Moves the state some way uphill. */
  public void climb() {
    double[] position = new double[space.dimension()];
    density.taped().read(position);
    if (Lbfgs.climb(density::roughly, position, CLIMBING_STEPS)) {
      density.settle(position, walker);
    }
  }

  /**
   * A chain's diagnostics, the slot of each coordinate, and the last failure of the model's code
   * since the warm-up.
   */
  public record Log(
      TransitionDiagnostics diagnostics, List<Integer> slots, @Nullable String failure)
      implements Serializable {
    public int slot(int coordinate) {
      return slots.get(coordinate);
    }
  }

  public Log log() {
    InferenceException failure = density.taped().failure();
    return new Log(
        sampler.diagnostics,
        IntStream.range(0, space.dimension()).mapToObj(space::slot).toList(),
        failure == null ? null : failure.getMessage());
  }
}
