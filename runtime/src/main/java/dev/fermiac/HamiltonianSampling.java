package dev.fermiac;

import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;

/** The options of {@link Methods#hmc()}. */
public final class HamiltonianSampling extends GradientMethod<HamiltonianSampling> {
  private static final long serialVersionUID = 1;

  HamiltonianSampling(Settings settings) {
    super("hmc", settings, HamiltonianSampling::new);
  }

  /**
   * Sets the most leapfrog steps in a path, 16 by default. Each path takes a random number up to
   * it.
   */
  public HamiltonianSampling steps(int steps) {
    Options.requirePositive("steps", steps);
    return with(s -> s.tuning = new HamiltonianOptions(steps, 0, s.tuning.targetAcceptance()));
  }
}
