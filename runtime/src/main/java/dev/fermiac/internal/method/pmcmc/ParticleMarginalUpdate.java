package dev.fermiac.internal.method.pmcmc;

import static java.util.Objects.requireNonNull;

import dev.fermiac.diagnostics.ImpossibleEvidenceException;
import dev.fermiac.diagnostics.InferenceException;
import dev.fermiac.diagnostics.NoSampleFittedException;
import dev.fermiac.internal.density.ConditionalCoordinates;
import dev.fermiac.internal.eval.state.Atoms;
import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.column.Columns;
import dev.fermiac.internal.method.filter.FilterHistory;
import dev.fermiac.internal.method.filter.FilterOptions;
import dev.fermiac.internal.method.mcmc.plan.ChainOptions;
import dev.fermiac.internal.method.mcmc.update.FixedSums;
import dev.fermiac.internal.method.mcmc.update.Walker;
import dev.fermiac.internal.model.Evidence;
import dev.fermiac.internal.model.Terms;
import dev.fermiac.internal.model.Timeline;
import dev.fermiac.spi.Kind;
import dev.fermiac.spi.Node;
import dev.fermiac.spi.family.Rng;
import dev.fermiac.spi.family.SaturationException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Particle marginal Metropolis-Hastings. It proposes the static variables, and accepts by a
 * filter's unbiased estimate of their density, together with one of that filter's paths.
 */
public final class ParticleMarginalUpdate implements Runnable {
  private static final int FEWEST_PARTICLES = 64;
  private static final int MOST_PARTICLES = 1 << 13;

  /**
   * In warm-up, a lucky estimate is made afresh after this many rejections, or the chain would
   * stick.
   */
  private static final int PATIENCE = 10;

  private final Walker walker;
  private final State state;
  private final Timeline timeline;
  private final ChainOptions chains;
  private int particles;
  private final boolean tunesParticles;

  /** The run's evidence, and the static variables as they are proposed. */
  private final Evidence evidence;

  private final int[] slots;
  private final int[] discrete;
  private final ConditionalCoordinates coordinates;
  private final AdaptiveMetropolis walk;

  private FilterHistory history;
  private double[] position;
  private double[] proposed;
  private double logDensity = Double.NEGATIVE_INFINITY;
  private @Nullable InferenceException failure;
  private double acceptance;
  private int sweeps;
  private int rejections;
  private double variances;
  private int estimates;

  /** Takes the number of particles, or null to tune it in warm-up. */
  ParticleMarginalUpdate(Walker walker, ChainOptions chains, @Nullable Integer given) {
    this.walker = walker;
    state = walker.state;
    Terms terms = walker.terms;
    timeline = requireNonNull(terms.program.timeline());
    this.chains = chains;
    tunesParticles = given == null;
    particles = given == null ? 2 * FEWEST_PARTICLES : given;
    evidence = terms.evidence.copy();
    int end =
        (int)
            IntStream.range(0, terms.count())
                .takeWhile(term -> terms.node(term).step() < 0)
                .count();
    slots =
        IntStream.range(0, timeline.staticSlots())
            .filter(slot -> terms.latent(terms.ofSlot(slot)))
            .toArray();
    discrete =
        Arrays.stream(slots).filter(slot -> terms.layout.owner(slot).kind() != Kind.REAL).toArray();
    for (Node node : terms.program.nodes()) {
      FixedSums.require(
          state,
          node,
          IntStream.range(terms.first(node), Math.min(end, terms.end(node)))
              .filter(terms::latent)
              .toArray());
    }
    Atoms.refuse(
        state,
        Arrays.stream(slots).map(terms::ofSlot).toArray(),
        "particleMcmc()",
        "Use gibbs() or nuts()");
    coordinates = ConditionalCoordinates.ofTermsBefore(state, end);
    position = new double[coordinates.dimension()];
    coordinates.read(position);
    proposed = position.clone();
    walk = new AdaptiveMetropolis(position);

    history = history();
  }

  private FilterHistory history() {
    return new FilterHistory(
        timeline, evidence, FilterOptions.FILTERING.withParticles(particles), chains.chains());
  }

  @Override
  public void run() {
    if (sweeps++ == 0 || (walker.adapting && rejections >= PATIENCE)) {
      refresh();
    }
    if (position.length > 0 || discrete.length == 0) {
      walk.propose(position, proposed, walker.rng);
      if (!accepts()) {
        if (walker.overflow.met(Double.NEGATIVE_INFINITY)) {
          examineOverflow();
        }
        coordinates.place(position);
      }
      if (walker.adapting) {
        walk.learn(position, acceptance, 2 * sweeps < chains.warmup());
      }
    }
    if (discrete.length > 0) {
      moveDiscrete(discrete[walker.rng.nextInt(discrete.length)]);
    }
    if (walker.adapting
        && tunesParticles
        && sweeps % Math.max(50, chains.warmup() / 5) == 0
        && sweeps < chains.warmup()) {
      tuneParticles();
    }
    if (!walker.adapting && logDensity == Double.NEGATIVE_INFINITY) {
      throw failure != null
          ? failure
          : new NoSampleFittedException(
              "No proposal had any density. Give starting values with start(...)");
    }
  }

  private void examineOverflow() {
    double[] beyond = proposed.clone();
    walker.overflow.examine(
        t -> {
          Arrays.setAll(proposed, i -> (1 - t) * position[i] + t * beyond[i]);
          return estimate();
        },
        0,
        1);
  }

  private void refresh() {
    logDensity = Double.NEGATIVE_INFINITY;
    System.arraycopy(position, 0, proposed, 0, position.length);
    accepts();
    rejections = 0;
  }

  private void moveDiscrete(int slot) {
    Rng rng = walker.rng;
    double old = state.values[slot];
    int states = evidence.layout().owner(slot).states().size();
    double step = Math.floor(Math.pow(rng.uniform(), -0.7)) * (rng.nextBoolean() ? 1 : -1);
    double value =
        states > 1 ? (old + 1 + rng.nextInt(states - 1)) % states : states == 1 ? old : old + step;
    // Among counts with a fixed sum, another takes up what this one gives.
    int term = state.terms.ofSlot(slot);
    int first = state.terms.slot(term);
    int size = state.terms.size(term);
    int partner = size == 1 ? slot : first + (slot - first + 1 + rng.nextInt(size - 1)) % size;
    double rest = state.values[partner];
    if (value == (int) value) {
      if (partner != slot) {
        state.set(partner, rest + old - value);
      }
      state.set(slot, value);
      System.arraycopy(position, 0, proposed, 0, position.length);
      if (state.logDensity(term) == Double.NEGATIVE_INFINITY || !accepts()) {
        state.set(partner, rest);
        state.set(slot, old);
        coordinates.place(position);
      }
    }
  }

  /** Tries the proposal. If that is rejected, the caller must put the static variables back. */
  private boolean accepts() {
    double estimate = estimate();
    acceptance =
        estimate == Double.NEGATIVE_INFINITY ? 0 : Math.min(1, Math.exp(estimate - logDensity));
    if (walker.rng.uniform() >= acceptance) {
      rejections++;
      return false;
    }
    rejections = 0;
    logDensity = estimate;
    double[] old = position;
    position = proposed;
    proposed = old;
    variances += history.evidenceVariance();
    estimates++;
    history.drawAncestry(state, walker.rng);
    return true;
  }

  /** Returns the log density of the proposal, which includes the static variables' own. */
  private double estimate() {
    state.ignoredFailure = null;
    try {
      double logJacobian = coordinates.place(proposed);
      if (logJacobian == Double.NEGATIVE_INFINITY) {
        return logJacobian;
      }
      for (int slot : slots) {
        evidence.set(slot, state.values[slot], false);
      }
      return logJacobian + history.logEvidence(walker.rng.nextLong());
    } catch (NoSampleFittedException | ImpossibleEvidenceException e) {
      failure = e;
    } catch (InferenceException e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (!(cause instanceof SaturationException)) {
        throw e;
      }
      failure = state.ignoredFailure = e;
    }
    return Double.NEGATIVE_INFINITY;
  }

  /** The variance of the log likelihood falls as one over the particles, and is best near 1. */
  private void tuneParticles() {
    double factor = estimates == 0 ? 4 : Math.min(4, 1.2 * variances / estimates);
    particles =
        Columns.padded(
            (int) Math.max(FEWEST_PARTICLES, Math.min(MOST_PARTICLES, factor * particles)));
    variances = estimates = 0;
    history = history();
    refresh();
  }
}
