package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.UpdateSpec;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;

/** The options of {@link Methods#particleMcmc()}. */
public final class ParticleMcmc extends ChainMethod<ParticleMcmc> {
  private static final long serialVersionUID = 1;

  ParticleMcmc(Settings settings) {
    super("particleMcmc", settings, ParticleMcmc::new);
  }

  /**
   * Sets the number of particles. By default warm-up finds one that gives the log likelihood an sd
   * near 1.
   */
  public ParticleMcmc particles(int particles) {
    return with(Options.particles(particles));
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    Timeline.of(program, toString());
    return new ChainEngine(program, resolved, UpdateSpec.Basic.PARTICLES);
  }
}
