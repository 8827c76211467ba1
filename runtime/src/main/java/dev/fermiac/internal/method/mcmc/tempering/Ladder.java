package dev.fermiac.internal.method.mcmc.tempering;

import static java.util.Objects.requireNonNull;

import dev.fermiac.internal.eval.state.State;
import dev.fermiac.internal.math.RandomStream;
import dev.fermiac.internal.method.mcmc.Transition;
import dev.fermiac.internal.method.mcmc.modes.ModeJump;
import dev.fermiac.internal.method.mcmc.modes.ModeSurvey;
import dev.fermiac.internal.method.mcmc.plan.ChainSetup;
import dev.fermiac.internal.method.mcmc.plan.Sweep;
import dev.fermiac.internal.method.mcmc.update.Walker;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.gamma.InverseErf;
import org.jspecify.annotations.Nullable;

/**
 * One chain of non-reversible parallel tempering (Syed and others, 2022): walkers from the baseline
 * up to the posterior, whose even and odd neighbours take turns to swap, so that a state keeps its
 * direction. In warm-up it moves and adds rungs until all swaps are about equally likely.
 */
public final class Ladder implements Transition {
  public static final int MOST_RUNGS = 128;

  /** The gap in beta times the sd of the energy. Half the swaps then pass, which is cheapest. */
  private static final double SPACING = 0.9;

  private static final int FIRST_FIT = 8;
  private static final int PRIOR_TRIES = 16;

  /** Where a state has been since it last counted for a round trip. */
  private enum LastEnd {
    NOWHERE,
    BOTTOM,
    TOP
  }

  private final ChainSetup setup;
  private final PriorDraws prior;
  private final ModeJump modeJump;
  private final int chain;
  private final @Nullable Integer fixedRungs;
  private final int lastFit;
  private final Sweep top;
  private final double[] spare;
  private final List<Sweep> rungs = new ArrayList<>();
  private double[] betas = {1};
  private double[] energies = {};
  private double[] rejections = {};
  private LastEnd[] lastEnds = {};
  private @Nullable SteppingStones stones;
  private long sweeps;
  private long nextFit = FIRST_FIT;
  private long made;
  private long roundTrips;

  /**
   * Takes the walker at the posterior, in a possible state. Unless the rungs are fixed, warm-up
   * finds their number.
   */
  public Ladder(
      ChainSetup setup,
      ModeSurvey survey,
      Walker walker,
      int chain,
      @Nullable Integer fixedRungs,
      int warmup) {
    this.setup = setup;
    prior = new PriorDraws(setup);
    modeJump = new ModeJump(survey, setup.terms.layout);
    this.chain = chain;
    this.fixedRungs = fixedRungs;
    lastFit = (int) (0.6 * warmup);
    top = new Sweep(setup.plan, walker);
    spare = new double[walker.state.values.length];
    rungs.add(top);
    double first = prior.firstBeta(walker);
    double[] guess =
        new double
            [fixedRungs != null ? fixedRungs : 2 + (int) Math.ceil(-Math.log(first) / Math.log(3))];
    for (int k = 1; k < guess.length; k++) {
      guess[k] = Math.pow(first, (guess.length - 1.0 - k) / Math.max(1, guess.length - 2));
    }
    rebuild(guess, new int[guess.length]);
  }

  /** Takes the new betas, and for each the old rung whose state and step sizes it inherits. */
  private void rebuild(double[] next, int[] sources) {
    List<double[]> values = rungs.stream().map(rung -> rung.walker.state.values.clone()).toList();
    List<double[][]> scales = rungs.stream().map(rung -> rung.walker.scales()).toList();
    while (rungs.size() < next.length) {
      rungs.add(0, new Sweep(setup.plan, setup.blank(RandomStream.RUNG.key(chain, made++))));
    }
    rungs.subList(0, rungs.size() - next.length).clear();
    for (int k = 0; k < next.length; k++) {
      Walker walker = rungs.get(k).walker;
      walker.state.load(values.get(sources[k]));
      walker.setScales(scales.get(sources[k]));
      requireNonNull(walker.state.temperature()).beta = next[k];
    }
    betas = next;
    energies = new double[next.length];
    rejections = new double[next.length - 1];
    lastEnds = new LastEnd[next.length];
    Arrays.fill(lastEnds, LastEnd.NOWHERE);
  }

  @Override
  public void run() {
    boolean adapting = top.walker.adapting;
    int attempts = refreshBottom();
    for (int k = attempts > 0 ? 1 : 0; k < betas.length; k++) {
      Walker walker = rungs.get(k).walker;
      walker.adapting = adapting;
      if (k == betas.length - 1 || k == sweeps % betas.length) {
        modeJump.attempt(walker);
      }
      rungs.get(k).run();
      energies[k] = PriorDraws.energy(walker);
    }
    if (!adapting) {
      if (stones == null) {
        stones = new SteppingStones(betas, energies);
      }
      stones.add(energies, attempts > 0 ? attempts : PRIOR_TRIES, attempts > 0);
    }
    swap(adapting);
    if (++sweeps == nextFit && adapting && sweeps <= lastFit) {
      refit(sweeps == FIRST_FIT ? sweeps : sweeps / 2);
      nextFit *= 2;
    }
  }

  /**
   * Returns the number of draws that it took to find a possible state, or 0 if it kept the old one.
   */
  private int refreshBottom() {
    Walker walker = rungs.get(0).walker;
    System.arraycopy(walker.state.values, 0, spare, 0, spare.length);
    for (int attempt = 1; attempt <= PRIOR_TRIES; attempt++) {
      energies[0] = prior.draw(walker);
      if (energies[0] > Double.NEGATIVE_INFINITY) {
        return attempt;
      }
    }
    walker.state.load(spare);
    return 0;
  }

  private void swap(boolean adapting) {
    for (int k = 0; k < rejections.length; k++) {
      double acceptance =
          Math.exp(Math.min(0, (betas[k + 1] - betas[k]) * (energies[k] - energies[k + 1])));
      rejections[k] += acceptance >= 0 ? 1 - acceptance : 1;
      if ((k + sweeps) % 2 == 0 && top.walker.rng.uniform() < acceptance) {
        State lower = rungs.get(k).walker.state;
        State upper = rungs.get(k + 1).walker.state;
        System.arraycopy(lower.values, 0, spare, 0, spare.length);
        lower.load(upper.values);
        upper.load(spare);
        LastEnd lastEnd = lastEnds[k];
        lastEnds[k] = lastEnds[k + 1];
        lastEnds[k + 1] = lastEnd;
      }
    }
    roundTrips += lastEnds[0] == LastEnd.TOP && !adapting ? 1 : 0;
    lastEnds[0] = LastEnd.BOTTOM;
    if (lastEnds[betas.length - 1] == LastEnd.BOTTOM) {
      lastEnds[betas.length - 1] = LastEnd.TOP;
    }
  }

  private void refit(long window) {
    double[] distances = new double[betas.length];
    for (int k = 0; k < rejections.length; k++) {
      // With normal energies, a swap is refused with probability erf(distance / 2).
      distances[k + 1] =
          distances[k]
              + 2
                  * InverseErf.value(
                      Math.max(1e-3, Math.min(0.99, rejections[k] / (double) window)));
    }
    double length = distances[rejections.length];
    int pairs =
        fixedRungs != null
            ? fixedRungs - 1
            : (int)
                Math.min(
                    Math.ceil(length / SPACING), Math.min(2 * rejections.length, MOST_RUNGS - 1));
    double[] next = new double[pairs + 1];
    int[] sources = new int[pairs + 1];
    for (int j = 1, k = 0; j < pairs; j++) {
      while (distances[k + 1] < length * j / pairs) {
        k++;
      }
      double share = (length * j / pairs - distances[k]) / (distances[k + 1] - distances[k]);
      next[j] = betaAt(k + share);
      sources[j] = k + 1;
    }
    next[pairs] = 1;
    sources[pairs] = rejections.length;
    rebuild(next, sources);
  }

  /** Returns the beta at a place along the ladder, counted in rungs. */
  public double betaAt(double place) {
    int k = Math.min((int) place, betas.length - 2);
    return k == 0 ? betas[1] * place : betas[k] * Math.pow(betas[k + 1] / betas[k], place - k);
  }

  public Walker walker(int rung) {
    return rungs.get(rung).walker;
  }

  public int rungs() {
    return betas.length;
  }

  /** What a ladder has seen since its warm-up. */
  public record Log(long roundTrips, int rungs, SteppingStones stones) implements Serializable {}

  @Override
  public Log log() {
    return new Log(roundTrips, rungs(), requireNonNull(stones));
  }
}
