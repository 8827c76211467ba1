package dev.fermiac;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.plan.SweepOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;

/** The options of {@link Methods#hmc()}. */
public final class HamiltonianSampling extends GradientMethod<HamiltonianSampling> {
  private static final long serialVersionUID = 1;

  HamiltonianSampling() {
    this(
        RunOptions.DEFAULT,
        ChainOptions.DEFAULT,
        SweepOptions.of(UpdateSpec.Basic.GRADIENT).withHamiltonian(HamiltonianOptions.HMC));
  }

  private HamiltonianSampling(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    super("hmc", run, chains, sweep);
  }

  @Override
  HamiltonianSampling with(RunOptions run, ChainOptions chains, SweepOptions sweep) {
    return new HamiltonianSampling(run, chains, sweep);
  }

  /**
   * Sets the most leapfrog steps in a path, 16 by default. Each path takes a random number up to
   * it.
   */
  public HamiltonianSampling steps(int steps) {
    Options.requirePositive("steps", steps);
    return with(new HamiltonianOptions(steps, 0, sweepOptions.hamiltonian().targetAcceptance()));
  }
}
