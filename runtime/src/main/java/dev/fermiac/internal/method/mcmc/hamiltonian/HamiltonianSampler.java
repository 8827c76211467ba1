package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.density.Potential;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.List;

/** NUTS or plain HMC, with windowed adaptation of its metric and its step size during warm-up. */
public final class HamiltonianSampler {
  private static final int FIRST_WINDOW = 10;

  /** The share of the warm-up after which only the step size changes. */
  private static final double LAST_FIT = 0.8;

  private static final int MOST_REMEMBERED = 1 << 22;

  /** While the metric is still poor, long paths and split steps cost much and teach little. */
  private static final int EARLY_DEPTH = 5;

  /** After this many transitions, a chain's density should have stopped rising. */
  private static final int SETTLED = 100;

  public final TransitionDiagnostics diagnostics;

  private final HamiltonianOptions options;
  private final Rng rng;
  private final Leapfrog leapfrog;
  private final Trajectory path;

  private final StepSizeAdaptation stepSize;
  private final PhasePoint current;
  private final int lastFit;
  private final List<double[]> draws = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();
  private int warmed;
  private int rescued;
  private double atLastFit;

  private int nextFit = FIRST_WINDOW;

  public HamiltonianSampler(
      Potential potential, int dimension, HamiltonianOptions options, int warmup, Rng rng) {

    this.options = options;
    this.rng = rng;
    lastFit = (int) (LAST_FIT * warmup);
    leapfrog = new Leapfrog(potential, dimension);
    path = new Trajectory(leapfrog, rng, dimension, options.maxDepth());

    stepSize = new StepSizeAdaptation(options.targetAcceptance());
    current = new PhasePoint(dimension);
    diagnostics = new TransitionDiagnostics(dimension);
  }

  /** Returns the position, to be read, or to be written before {@link #refresh}. */
  public double[] position() {
    return current.position;
  }

  /**
   * Evaluates at the position, and returns whether the density and its gradient are finite there.
   */
  public boolean refresh() {
    leapfrog.evaluate(current);
    return current.logDensity > Double.NEGATIVE_INFINITY
        && Double.isFinite(PhasePoint.dot(current.gradient, current.gradient));
  }

  /** Moves the first position, if it is too far out to start from. */
  public void rescueStart() {
    leapfrog.evaluate(current);
    StartRescue.run(leapfrog, current);
  }

  /** Makes the first guesses, from the first position, once that has been refreshed. */
  public void begin() {
    leapfrog.metric.guess(current.gradient);
    refresh();
    findStepSize(1);
  }

  /** Halves or doubles until one step is accepted about half the time. */
  private void findStepSize(double size) {
    PhasePoint trial = new PhasePoint(current.position.length);
    for (int tries = 0, direction = 0; tries < 100; tries++) {
      trial.setTo(current);
      path.fixed(trial, size, 1);
      int wanted = path.acceptance > 0.6 ? 1 : -1;
      if (wanted == -direction) {
        break;
      }
      direction = wanted;
      size = Math.scalb(size, direction);
    }
    stepSize.restart(size);
  }

  /** Moves the position. */
  public void transition(boolean adapting) {
    boolean early = adapting && warmed < lastFit / 4;
    int depth = early ? Math.min(EARLY_DEPTH, options.maxDepth()) : options.maxDepth();
    path.mostParts = early ? 1 : StepSplitting.MOST_PARTS;

    double size = adapting ? stepSize.trial() : stepSize.settled();
    if (options.steps() == 0) {
      path.untilUTurn(current, size, depth);
    } else {
      // A random length cannot fall in step with the posterior's own period.
      path.fixed(current, size, 1 + rng.nextInt(options.steps()));
    }
    if (adapting) {
      learn();
    } else {
      diagnostics.record(path, current.position, current.energy);
    }
  }

  private void learn() {

    stepSize.learn(path.acceptance);
    int dimension = current.position.length;
    if (++warmed > lastFit) {
      return;
    }
    if (draws.size() < Math.max(FIRST_WINDOW, MOST_REMEMBERED / dimension)) {
      draws.add(current.position.clone());
      gradients.add(leapfrog.metric.unwhitened(current.gradient));
    }
    if (warmed == nextFit) {
      leapfrog.metric.fit(draws, gradients);

      draws.clear();
      gradients.clear();
      refresh();
      rescueIfFalling();
      int window = Math.max(FIRST_WINDOW, (warmed - rescued) / 2);
      nextFit = warmed + 2 * window > lastFit ? lastFit : warmed + window;
      if (warmed < lastFit / 2) {
        findStepSize(stepSize.settled());
      } else {
        stepSize.restart(stepSize.settled());
      }
    }
  }

  /**
   * A path sheds only about as much energy as there are coordinates, so a chain that started very
   * far out would take too long. Others are left alone, since a mode may lie deep in a funnel.
   */
  private void rescueIfFalling() {
    double noise = 10 + 5 * Math.sqrt(current.position.length);
    // Further out still, rounding alone makes every path diverge, and the chain stands still.
    boolean falling = current.logDensity > atLastFit + noise || current.logDensity == atLastFit;
    if (falling && warmed - rescued >= SETTLED && warmed < lastFit / 2) {
      Lbfgs.climb(leapfrog, current);
      leapfrog.metric.reset();
      refresh();
      rescued = warmed;
    }
    atLastFit = current.logDensity;
  }
}
