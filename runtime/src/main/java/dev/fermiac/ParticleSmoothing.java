package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Engine;
import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.Run;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.filter.FilterOptions;
import dev.fermiac.internal.method.filter.Smoother;
import dev.fermiac.internal.method.filter.SmootherOptions;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Program;
import dev.fermiac.internal.model.Timeline;

/** The options of {@link Methods#particleSmoother()}, which always keeps its draws. */
public final class ParticleSmoothing extends SamplingMethod<ParticleSmoothing> {
  private static final long serialVersionUID = 1;

  private final SmootherOptions options;

  ParticleSmoothing() {
    this(RunOptions.DEFAULT, SmootherOptions.DEFAULT);
  }

  private ParticleSmoothing(RunOptions run, SmootherOptions options) {
    super("particleSmoother", run);
    this.options = options;
  }

  @Override
  ParticleSmoothing with(RunOptions run) {
    return new ParticleSmoothing(run, options);
  }

  private ParticleSmoothing with(FilterOptions changed) {
    return new ParticleSmoothing(runOptions, options.withFilter(changed));
  }

  /** Sets the number of particles in each pass, 2,000 by default. */
  public ParticleSmoothing particles(int particles) {
    return with(options.filter().withParticles(particles));
  }

  /**
   * Sets the number of independent passes, 10 by default. Their spread gives the standard errors.
   */
  public ParticleSmoothing passes(int passes) {
    return new ParticleSmoothing(runOptions, options.withPasses(passes));
  }

  /** Sets the number of paths that each pass draws. The default is its particles, up to 1,000. */
  public ParticleSmoothing draws(int draws) {
    return new ParticleSmoothing(runOptions, options.withDraws(draws));
  }

  /** Sets how particles are resampled. The default is {@link Resampling#SYSTEMATIC}. */
  public ParticleSmoothing resampling(Resampling resampling) {
    return with(
        options.filter().withScheme(requireNonNull(resampling, "the scheme is null").scheme()));
  }

  /**
   * Carries the linear-Gaussian variables exactly in each particle. If that is all of them, the
   * draws are exact.
   */
  public ParticleSmoothing collapse() {
    return with(options.filter().withCollapsing(FilterOptions.Collapsing.ALL));
  }

  /** Carries these linear-Gaussian variables exactly in each particle. */
  public ParticleSmoothing collapse(Named first, Named... more) {
    return with(
        options.filter().withCollapsing(FilterOptions.Collapsing.only(Handle.names(first, more))));
  }

  /** Carries variables exactly, by name. */
  public ParticleSmoothing collapse(String first, String... more) {
    return with(
        options.filter().withCollapsing(FilterOptions.Collapsing.only(Options.names(first, more))));
  }

  @Override
  Engine engine(Program program, Evidence base, Run run) {
    return new Smoother(Timeline.of(program, toString()), program, run, options);
  }
}
