package dev.fermiac;

import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;

/**
 * The options of the chain methods that follow the gradient.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class GradientMethod<S extends GradientMethod<S>> extends SweepingMethod<S> {
  private static final long serialVersionUID = 1;

  GradientMethod(
      String name, RunOptions runOptions, ChainOptions chainOptions, SweepOptions sweepOptions) {
    super(name, runOptions, chainOptions, sweepOptions);
  }

  final S with(HamiltonianOptions changed) {
    return with(sweepOptions.withHamiltonian(changed));
  }

  /**
   * Sets the acceptance that the step size is tuned to, 0.8 by default. Higher means smaller steps.
   */
  public final S targetAcceptance(double acceptance) {
    return with(sweepOptions.hamiltonian().withTargetAcceptance(acceptance));
  }
}
