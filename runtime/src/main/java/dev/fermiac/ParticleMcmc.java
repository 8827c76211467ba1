package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.mcmc.ChainEngine;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.pmcmc.ParticleMarginalPlanner;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;
import org.jspecify.annotations.Nullable;

/** The options of {@link Methods#particleMcmc()}. */
public final class ParticleMcmc extends ChainMethod<ParticleMcmc> {
  private static final long serialVersionUID = 1;

  private final @Nullable Integer particles;

  ParticleMcmc() {
    this(RunOptions.DEFAULT, ChainOptions.DEFAULT, null);
  }

  private ParticleMcmc(RunOptions run, ChainOptions chains, @Nullable Integer particles) {
    super("particleMcmc", run, chains);
    this.particles = particles;
  }

  @Override
  ParticleMcmc with(RunOptions run, ChainOptions chains) {
    return new ParticleMcmc(run, chains, particles);
  }

  /**
   * Sets the number of particles. By default warm-up finds one that gives the log likelihood an sd
   * near 1.
   */
  public ParticleMcmc particles(int particles) {
    Options.requirePositive("particles", particles);
    return new ParticleMcmc(runOptions, chainOptions, particles);
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    Timeline.of(program, toString());
    return new ChainEngine(
        program, run, chainOptions, () -> new ParticleMarginalPlanner(chainOptions, particles));
  }
}
