package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.hamiltonian.HamiltonianOptions;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;

/**
 * The options of the chain methods that follow the gradient.
 *
 * @param <S> the method's own class, which each option returns
 */
public abstract class GradientMethod<S extends GradientMethod<S>> extends SweepingMethod<S> {
  private static final long serialVersionUID = 1;

  GradientMethod(String name, Settings settings, Maker<S> constructor) {
    super(name, settings, constructor);
  }

  static Settings defaults(HamiltonianOptions tuning) {
    Settings settings = defaults();
    settings.tuning = tuning;
    return settings;
  }

  /**
   * Sets the acceptance that the step size is tuned to, 0.8 by default. Higher means smaller steps.
   */
  public final S targetAcceptance(double acceptance) {
    return with(s -> s.tuning = s.tuning.withTargetAcceptance(acceptance));
  }

  @Override
  final Engine engine(Program program, Evidence base, Settings resolved) {
    return new ChainEngine(program, resolved, UpdateSpec.Basic.GRADIENT);
  }
}
