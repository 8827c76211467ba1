package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.options.Tuning;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.result.Engine;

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

  static Settings defaults(Tuning tuning) {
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
    return new ChainEngine(program, resolved, Recipe.Basic.GRADIENT);
  }
}
