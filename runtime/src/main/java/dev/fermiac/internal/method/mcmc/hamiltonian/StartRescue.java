package dev.fermiac.internal.method.mcmc.hamiltonian;

import java.util.Arrays;

/**
 * Moves a start whose log density is astronomically low and exponential in a coordinate, as a
 * prior's draw of a log rate often is. The curvature changes too fast there for leapfrog steps or
 * for L-BFGS, and the gradient's square may overflow.
 */
final class StartRescue {
  /** Warm-up copes with a log density above this. */
  private static final double USABLE_LOG_DENSITY = -1e6;

  private final Leapfrog leapfrog;
  private final PhasePoint point;
  private final PhasePoint best;
  private final PhasePoint trial;

  private StartRescue(Leapfrog leapfrog, PhasePoint point) {
    this.leapfrog = leapfrog;
    this.point = point;
    best = new PhasePoint(point.position.length);
    trial = new PhasePoint(point.position.length);
  }

  /** Moves a point that has been evaluated under a metric of 1, for as long as it gains fast. */
  static void run(Leapfrog leapfrog, PhasePoint point) {
    StartRescue rescue = new StartRescue(leapfrog, point);
    while (point.logDensity < USABLE_LOG_DENSITY
        && Double.isFinite(point.logDensity)
        && rescue.halvesDeficit()) {
      point.setTo(rescue.best);
    }
  }

  private boolean halvesDeficit() {
    best.setTo(point);
    double steepest = Math.abs(point.gradient[PhasePoint.largest(point.gradient)]);
    double[] direction =
        Arrays.stream(point.gradient).map(derivative -> derivative / steepest).toArray();
    // Newton's step to a log density of zero, which on an exponential gains only a factor of e.
    double size = -point.logDensity / steepest / PhasePoint.dot(direction, direction);
    if (Double.isFinite(size)) {
      while (best.logDensity < USABLE_LOG_DENSITY && improves(direction, size)) {
        size *= 2;
      }
    } else {
      improves(point.position, -0.5); // with no gradient to go by, the origin is a guess
    }
    return best.logDensity > point.logDensity / 2;
  }

  private boolean improves(double[] direction, double size) {
    Arrays.setAll(trial.position, i -> point.position[i] + size * direction[i]);
    leapfrog.evaluate(trial);
    boolean better = trial.logDensity > best.logDensity;
    if (better) {
      best.setTo(trial);
    }
    return better;
  }
}
