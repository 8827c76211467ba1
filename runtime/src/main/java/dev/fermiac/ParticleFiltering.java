package dev.fermiac;

import dev.fermiac.internal.method.Settings;
import dev.fermiac.spi.family.Range;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** The options of {@link Methods#particleFilter()}. It is immutable. */
public final class ParticleFiltering {
  final Settings settings;

  ParticleFiltering(Settings settings) {
    this.settings = settings;
  }

  private ParticleFiltering with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new ParticleFiltering(copy);
  }

  /** Sets the number of particles, 10,000 by default. If everything is collapsed, one is used. */
  public ParticleFiltering particles(int particles) {
    return with(Options.particles(particles));
  }

  /** Fixes the random numbers. One seed gives the same bits with any number of threads. */
  public ParticleFiltering seed(long seed) {
    return with(Options.seed(seed));
  }

  /** Sets the most threads to use, one by default. At most one is used for 16,384 particles. */
  public ParticleFiltering threads(int threads) {
    return with(Options.threads(threads));
  }

  /**
   * Runs the other threads' shares of each step as tasks of this executor, and not on new threads.
   */
  public ParticleFiltering executor(Executor executor) {
    return with(Options.executor(executor));
  }

  /** Sets how particles are resampled. The default is {@link Resampling#SYSTEMATIC}. */
  public ParticleFiltering resampling(Resampling resampling) {
    return with(Options.resampling(resampling));
  }

  /**
   * Resamples when the effective sample size is below this share of the particles, 0.5 by default.
   */
  public ParticleFiltering resampleBelow(double share) {
    Range.PROBABILITY.require("resampleBelow's", "share", share);
    return with(s -> s.resampleBelow = share);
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
    return with(Options.collapseAll());
  }

  /** Carries these variables exactly in each particle: by a Kalman filter, or by a table. */
  public ParticleFiltering collapse(Named first, Named... more) {
    return with(Options.collapse(first, more));
  }

  /** Carries variables exactly, by name. */
  public ParticleFiltering collapse(String first, String... more) {
    return with(Options.collapse(first, more));
  }

  @Override
  public String toString() {
    return "particleFilter()";
  }
}
