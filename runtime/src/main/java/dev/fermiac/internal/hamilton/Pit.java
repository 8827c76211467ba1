package dev.fermiac.internal.hamilton;

import java.util.Arrays;

/**
 * Brings a start out of a pit with an exponential side, where a prior's draw of a log rate often
 * lands. The curvature changes too fast there for paths or for L-BFGS, and the gradient's square
 * may overflow.
 */
final class Pit {
  /** Warm-up copes with a log density above this. */
  private static final double RIM = -1e6;

  private final Leapfrog leapfrog;
  private final Point point;
  private final Point best;
  private final Point trial;

  private Pit(Leapfrog leapfrog, Point point) {
    this.leapfrog = leapfrog;
    this.point = point;
    best = new Point(point.position.length);
    trial = new Point(point.position.length);
  }

  /** Moves a point that has been evaluated under a metric of 1, for as long as it gains fast. */
  static void leave(Leapfrog leapfrog, Point point) {
    Pit pit = new Pit(leapfrog, point);
    while (point.logDensity < RIM && Double.isFinite(point.logDensity) && pit.halvesDepth()) {
      point.setTo(pit.best);
    }
  }

  private boolean halvesDepth() {
    best.setTo(point);
    double steepest = Math.abs(point.gradient[Point.largest(point.gradient)]);
    double[] direction = Arrays.stream(point.gradient).map(slope -> slope / steepest).toArray();
    // Newton's step to a log density of zero, which on an exponential gains only a factor of e.
    double size = -point.logDensity / steepest / Point.dot(direction, direction);
    if (Double.isFinite(size)) {
      while (best.logDensity < RIM && improves(direction, size)) {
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
