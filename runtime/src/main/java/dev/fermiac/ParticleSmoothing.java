package dev.fermiac;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Settings;
import dev.fermiac.internal.method.filter.Smoother;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;

/** The options of {@link Methods#particleSmoother()}, which always keeps its draws. */
public final class ParticleSmoothing extends SamplingMethod<ParticleSmoothing> {
  private static final long serialVersionUID = 1;

  ParticleSmoothing(Settings settings) {
    super("particleSmoother", settings, ParticleSmoothing::new);
  }

  /** Sets the number of particles in each pass, 2,000 by default. */
  public ParticleSmoothing particles(int particles) {
    return with(Options.particles(particles));
  }

  /**
   * Sets the number of independent passes, 10 by default. Their spread gives the standard errors.
   */
  public ParticleSmoothing passes(int passes) {
    if (passes < 2) {
      throw new IllegalArgumentException("passes must be at least 2, was " + passes);
    }
    return with(s -> s.passes = passes);
  }

  /** Sets the number of paths that each pass draws. The default is its particles, up to 1,000. */
  public ParticleSmoothing draws(int draws) {
    Options.requirePositive("draws", draws);
    return with(s -> s.draws = draws);
  }

  /** Sets how particles are resampled. The default is {@link Resampling#SYSTEMATIC}. */
  public ParticleSmoothing resampling(Resampling resampling) {
    return with(Options.resampling(resampling));
  }

  /**
   * Carries the linear-Gaussian variables exactly in each particle. If that is all of them, the
   * draws are exact.
   */
  public ParticleSmoothing collapse() {
    return with(Options.collapseAll());
  }

  /** Carries these linear-Gaussian variables exactly in each particle. */
  public ParticleSmoothing collapse(Named first, Named... more) {
    return with(Options.collapse(first, more));
  }

  /** Carries variables exactly, by name. */
  public ParticleSmoothing collapse(String first, String... more) {
    return with(Options.collapse(first, more));
  }

  @Override
  Engine engine(Program program, Evidence base, Settings resolved) {
    return new Smoother(Timeline.of(program, toString()), program, resolved);
  }
}
