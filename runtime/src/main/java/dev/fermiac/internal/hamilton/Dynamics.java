package dev.fermiac.internal.hamilton;

import dev.fermiac.internal.gradient.Potential;
import dev.fermiac.spi.family.Rng;
import java.util.ArrayList;
import java.util.List;

/** A Hamiltonian sampler that tunes its metric and its step size during warm-up. */
public final class Dynamics {
  private static final int FIRST_WINDOW = 10;

  /** The share of the warm-up after which only the step size changes. */
  private static final double LAST_FIT = 0.8;

  /**
   * Directions are fitted with at least this many draws for each coordinate, and this few
   * coordinates.
   */
  private static final double DRAWS_PER_COORDINATE = 2.5;

  private static final int MOST_STRETCHED = 200;
  private static final int MOST_REMEMBERED = 1 << 22;

  /** While the metric is still poor, long paths cost much and teach little. */
  private static final int EARLY_DEPTH = 6;

  public final Troubles troubles;
  private final Potential potential;
  private final Tuning tuning;
  private final Rng rng;
  private final Leapfrog leapfrog;
  private final Trajectory path;
  private final Trajectory earlyPath;
  private final StepSize stepSize;
  private final Point current;
  private final int lastFit;
  private final List<double[]> draws = new ArrayList<>();
  private final List<double[]> gradients = new ArrayList<>();
  private int warmed;
  private int nextFit = FIRST_WINDOW;

  public Dynamics(Potential potential, int dimension, Tuning tuning, int warmup, Rng rng) {
    this.potential = potential;
    this.tuning = tuning;
    this.rng = rng;
    lastFit = (int) (LAST_FIT * warmup);
    leapfrog = new Leapfrog(potential, dimension);
    path = new Trajectory(leapfrog, rng, dimension, tuning.maxDepth());
    earlyPath = new Trajectory(leapfrog, rng, dimension, Math.min(EARLY_DEPTH, tuning.maxDepth()));
    stepSize = new StepSize(tuning.targetAcceptance());
    current = new Point(dimension);
    troubles = new Troubles(dimension);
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
        && Double.isFinite(Point.dot(current.gradient, current.gradient));
  }

  /** Makes the first guesses, from the first position. */
  public void begin() {
    leapfrog.metric.guess(rawGradient());
    refresh();
    findStepSize(1);
  }

  private double[] rawGradient() {
    double[] gradient = new double[current.position.length];
    potential.evaluate(current.position, gradient);
    return gradient;
  }

  /** Halves or doubles until one step is accepted about half the time. */
  private void findStepSize(double size) {
    Point trial = new Point(current.position.length);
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

  /** Moves the position, and settles the potential there. */
  public void transition(boolean adapting) {
    Trajectory used = adapting && warmed < lastFit / 4 ? earlyPath : path;
    double size = adapting ? stepSize.trial() : stepSize.settled();
    if (tuning.steps() == 0) {
      used.untilUTurn(current, size);
    } else {
      // A random length cannot fall in step with the posterior's own period.
      used.fixed(current, size, 1 + rng.nextInt(tuning.steps()));
    }
    if (adapting) {
      learn(used.acceptance);
    } else {
      troubles.record(used, current.energy());
    }
    potential.settle(current.position);
  }

  private void learn(double acceptance) {
    stepSize.learn(acceptance);
    int dimension = current.position.length;
    if (++warmed > lastFit) {
      return;
    }
    if (draws.size() < Math.max(FIRST_WINDOW, MOST_REMEMBERED / dimension)) {
      draws.add(current.position.clone());
      gradients.add(rawGradient());
    }
    if (warmed == nextFit) {
      leapfrog.metric.fit(
          draws,
          gradients,
          dimension <= MOST_STRETCHED && draws.size() >= DRAWS_PER_COORDINATE * dimension);
      draws.clear();
      gradients.clear();
      int window = Math.max(FIRST_WINDOW, warmed / 2);
      nextFit = warmed + 2 * window > lastFit ? lastFit : warmed + window;
      refresh();
      findStepSize(stepSize.settled());
    }
  }
}
