package dev.fermiac;

import dev.fermiac.internal.chain.ChainEngine;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.options.Recipe;
import dev.fermiac.internal.options.Settings;
import dev.fermiac.internal.particle.Program;
import dev.fermiac.internal.particle.Timeline;
import dev.fermiac.internal.result.Engine;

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
    return new ChainEngine(program, resolved, Recipe.Basic.PARTICLES);
  }
}
