package dev.fermiac;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.method.Options;
import dev.fermiac.internal.method.RunOptions;
import dev.fermiac.internal.method.filter.FilterOptions;
import java.util.concurrent.Executor;

/** The options of {@link Methods#particleFilter()}. It is immutable. */
public final class ParticleFiltering {
  final RunOptions runOptions;
  final FilterOptions options;

  ParticleFiltering() {
    this(RunOptions.DEFAULT, FilterOptions.FILTERING);
  }

  private ParticleFiltering(RunOptions runOptions, FilterOptions options) {
    this.runOptions = runOptions;
    this.options = options;
  }

  private ParticleFiltering with(RunOptions changed) {
    return new ParticleFiltering(changed, options);
  }

  private ParticleFiltering with(FilterOptions changed) {
    return new ParticleFiltering(runOptions, changed);
  }

  /** Sets the number of particles, 10,000 by default. If everything is collapsed, one is used. */
  public ParticleFiltering particles(int particles) {
    return with(options.withParticles(particles));
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public ParticleFiltering seed(long seed) {
    return with(runOptions.withSeed(seed));
  }

  /** Sets the most threads to use, one by default. At most one is used for 16,384 particles. */
  public ParticleFiltering threads(int threads) {
    return with(runOptions.withThreads(threads));
  }

  /**
   * Runs the other threads' shares of each step as tasks of this executor, and not on new threads.
   */
  public ParticleFiltering executor(Executor executor) {
    return with(runOptions.withExecutor(executor));
  }

  /** Sets how particles are resampled. The default is {@link Resampling#SYSTEMATIC}. */
  public ParticleFiltering resampling(Resampling resampling) {
    return with(options.withScheme(requireNonNull(resampling, "the scheme is null").scheme()));
  }

  /**
   * Resamples when the effective sample size is below this share of the particles, 0.5 by default.
   */
  public ParticleFiltering resampleBelow(double share) {
    return with(options.withResampleBelow(share));
  }

  /** Resamples at every step. */
  public ParticleFiltering resampleAlways() {
    return resampleBelow(1);
  }

  /** Never resamples, which is sequential importance sampling. */
  public ParticleFiltering resampleNever() {
    return resampleBelow(0);
  }

  /**
   * Carries exactly, in each particle, all the variables that are linear-Gaussian or finite given
   * the rest.
   */
  public ParticleFiltering collapse() {
    return with(options.withCollapsing(FilterOptions.Collapsing.ALL));
  }

  /** Carries these variables exactly in each particle: by a Kalman filter, or by a table. */
  public ParticleFiltering collapse(Named first, Named... more) {
    return with(options.withCollapsing(FilterOptions.Collapsing.only(Handle.names(first, more))));
  }

  /** Carries variables exactly, by name. */
  public ParticleFiltering collapse(String first, String... more) {
    return with(options.withCollapsing(FilterOptions.Collapsing.only(Options.names(first, more))));
  }

  @Override
  public String toString() {
    return "particleFilter()";
  }
}
