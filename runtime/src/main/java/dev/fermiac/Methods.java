package dev.fermiac;

import dev.fermiac.internal.method.exact.ExactEngine;

/** The inference methods. Each has defaults that give a usable answer. */
public final class Methods {
  private Methods() {}

  /**
   * Chooses a method from the model and the evidence, looks for modes that it missed, and tries
   * another if it warns. {@link Posterior#method()} and {@link Posterior#reason()} tell what it
   * chose.
   */
  public static AutomaticChoice auto() {
    return new AutomaticChoice();
  }

  /**
   * Draws each variable after its parents. It refuses evidence and factors; call {@link
   * Sampler#prior()} first to simulate the observed variables too.
   */
  public static ForwardSampling forward() {
    return new ForwardSampling();
  }

  /**
   * Keeps the samples that pass a random test, which are then exact draws. Continuous evidence and
   * factors need an {@linkplain RejectionSampling#logEnvelope envelope}.
   */
  public static RejectionSampling rejection() {
    return new RejectionSampling();
  }

  /** Draws each unobserved variable from its own distribution, and weighs by the evidence. */
  public static LikelihoodWeighting likelihoodWeighting() {
    return new LikelihoodWeighting();
  }

  /** Like {@link #likelihoodWeighting()}, but draws from a {@code @Proposal} where there is one. */
  public static ImportanceSampling importance() {
    return new ImportanceSampling();
  }

  /** Runs {@link #importance()}, then chooses a smaller set of equally weighted draws. */
  public static ImportanceResampling importanceResampling() {
    return new ImportanceResampling();
  }

  /**
   * Importance sampling from a proposal that is built from the evidence, for the finite variables.
   * It suits unlikely evidence in networks too large for {@link #exact()}.
   */
  public static GuidedImportance guidedImportance() {
    return new GuidedImportance();
  }

  /**
   * Runs Markov chains that draw each variable from its conditional distribution: exactly where it
   * is finite or conjugate, and otherwise by slice sampling. {@link Posterior#updates()} says
   * which.
   */
  public static GibbsSampling gibbs() {
    return new GibbsSampling();
  }

  /**
   * Runs Markov chains that move each variable by its {@code @Proposal}, or else by a random walk.
   */
  public static MetropolisSampling metropolis() {
    return new MetropolisSampling();
  }

  /** Runs Markov chains that slice sample each number, and draw each finite variable exactly. */
  public static SliceSampling slice() {
    return new SliceSampling();
  }

  /**
   * Runs the no-U-turn sampler, which moves all continuous variables together along their gradient.
   * Labels and hidden chains are summed out, and other discrete variables get Gibbs updates.
   */
  public static NoUTurnSampling nuts() {
    return new NoUTurnSampling();
  }

  /** Like {@link #nuts()}, but with paths of a bounded random length. */
  public static HamiltonianSampling hmc() {
    return new HamiltonianSampling();
  }

  /**
   * Runs parallel tempering, which crosses between modes that trap other chains, and estimates the
   * evidence.
   */
  public static Tempering tempering() {
    return new Tempering();
  }

  /** Runs {@link #gibbs()} with births and deaths in the plates whose size is a variable. */
  public static ReversibleJump reversibleJump() {
    return new ReversibleJump();
  }

  /**
   * Cools independent samples from the prior to the posterior. Their weights estimate the evidence,
   * and keep modes in proportion.
   */
  public static AnnealedImportance annealedImportance() {
    return new AnnealedImportance();
  }

  /** A method of {@link Sampler#maximize} for any model: simulated annealing, with restarts. */
  public static Annealing annealing() {
    return new Annealing();
  }

  /**
   * The method of {@link Sampler#filter}: a bootstrap filter, or a guided one where there is a
   * {@code @Proposal}.
   */
  public static ParticleFiltering particleFilter() {
    return new ParticleFiltering();
  }

  /** Filters a whole series, and then draws paths backwards through the particles. */
  public static ParticleSmoothing particleSmoother() {
    return new ParticleSmoothing();
  }

  /**
   * Runs Markov chains on the variables that exist once, with a particle filter for their
   * likelihood and for the paths (particle marginal Metropolis-Hastings).
   */
  public static ParticleMcmc particleMcmc() {
    return new ParticleMcmc();
  }

  /** Computes every marginal exactly, for a model whose unobserved variables are all finite. */
  public static ExactInference exact() {
    return new ExactInference(ExactEngine.DEFAULT_TABLE_LIMIT);
  }
}
