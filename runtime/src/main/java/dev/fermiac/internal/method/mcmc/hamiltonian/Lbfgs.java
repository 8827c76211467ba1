package dev.fermiac.internal.method.mcmc.hamiltonian;

import dev.fermiac.internal.density.Potential;
import dev.fermiac.internal.math.column.Loops;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Maximizes a density by L-BFGS (Nocedal, 1980) with a backtracking line search, in whitened
 * coordinates.
 */
public final class Lbfgs {
  private static final int MOST_STEPS = 500;
  private static final double LONGEST_BLIND_STEP = 1e6;
  private static final int MEMORY = 10;

  /** A step, the fall of the gradient along it, and their product. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Pair(double[] step, double[] change, double curvature) {}

  private Lbfgs() {}

  /** Moves a position, and never to a lower density. Returns false if it has no density. */
  public static boolean climb(Potential potential, double[] position, int mostSteps) {
    Leapfrog leapfrog = new Leapfrog(potential, position.length);
    PhasePoint point = new PhasePoint(position.length);
    System.arraycopy(position, 0, point.position, 0, position.length);
    leapfrog.evaluate(point);
    if (!Double.isFinite(point.logDensity + PhasePoint.dot(point.gradient, point.gradient))) {
      return false;
    }
    climb(leapfrog, point, mostSteps);
    System.arraycopy(point.position, 0, position, 0, position.length);
    return true;
  }

  /** Moves a point that has been evaluated. */
  static void climb(Leapfrog leapfrog, PhasePoint point) {
    climb(leapfrog, point, MOST_STEPS);
  }

  private static void climb(Leapfrog leapfrog, PhasePoint point, int mostSteps) {
    int n = point.position.length;
    List<Pair> pairs = new ArrayList<>();
    PhasePoint trial = new PhasePoint(n);
    double[] spare = new double[n];
    for (int k = 0; k < mostSteps; k++) {
      double[] step = direction(pairs, point.gradient);
      double length = Math.sqrt(PhasePoint.dot(step, step));
      // With no curvature to go by, a huge gradient would take more halvings than there are.
      if (pairs.isEmpty() && length > LONGEST_BLIND_STEP) {
        Arrays.setAll(step, i -> step[i] * (LONGEST_BLIND_STEP / length));
      }
      for (int halvings = 0; ; halvings++) {
        trial.setTo(point);
        leapfrog.metric.move(trial.position, 1, step, spare);
        leapfrog.evaluate(trial);
        if (trial.logDensity > point.logDensity + 1e-4 * PhasePoint.dot(step, point.gradient)) {
          break;
        }
        if (halvings == 50) {
          return;
        }
        Arrays.setAll(step, i -> step[i] / 2);
      }
      double[] change = point.gradient.clone();
      Loops.addMultiple(change, -1, trial.gradient, n);
      point.setTo(trial);
      if (PhasePoint.dot(step, change) > 0) {
        pairs.add(new Pair(step, change, PhasePoint.dot(step, change)));
        pairs.subList(0, Math.max(0, pairs.size() - MEMORY)).clear();
      } else {
        pairs.clear();
      }
    }
  }

  private static double[] direction(List<Pair> pairs, double[] gradient) {
    double[] direction = gradient.clone();
    double[] shares = new double[pairs.size()];
    for (int k = pairs.size() - 1; k >= 0; k--) {
      shares[k] = PhasePoint.dot(pairs.get(k).step, direction) / pairs.get(k).curvature;
      Loops.addMultiple(direction, -shares[k], pairs.get(k).change, direction.length);
    }
    Pair last = pairs.isEmpty() ? null : pairs.get(pairs.size() - 1);
    double scale = last == null ? 1 : last.curvature / PhasePoint.dot(last.change, last.change);
    Arrays.setAll(direction, i -> scale * direction[i]);
    for (int k = 0; k < pairs.size(); k++) {
      Pair pair = pairs.get(k);
      Loops.addMultiple(
          direction,
          shares[k] - PhasePoint.dot(pair.change, direction) / pair.curvature,
          pair.step,
          direction.length);
    }
    return direction;
  }
}
